import { defineApi } from '@/lib/api/api-docs';
import { logoOf, type Product } from '@/lib/server';

export const GET = defineApi(
  async ({ operation }) => {
    const product = operation.product as Product;
    const manifest = {
      id: '/',
      name: product.name,
      description: product.tagline,
      start_url: '/t',
      scope: '/',
      display: 'standalone',
      background_color: '#ffffff',
      icons: [{ src: await logoOf(product), sizes: 'any', type: 'image/svg+xml' }],
    };
    return Response.json(manifest, {
      headers: { 'content-type': 'application/manifest+json', 'cache-control': 'no-cache' },
    });
  },
  { anonymous: true, documented: false },
);
