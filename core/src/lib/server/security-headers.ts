import type { ServerResponse } from 'node:http';
import { HookSystem } from '@/lib/modules/hooks';
import type { Product } from '@/lib/modules/products';

export function setCommonHeaders(response: ServerResponse, product: Product): void {
  response.setHeader('x-content-type-options', 'nosniff');
  if (product.url.startsWith('https:')) response.setHeader('strict-transport-security', 'max-age=31536000');
}

/** `scripts` are the sources that Astro allows, among them the hash of each inline script that it wrote. */
export async function pageHeaders(scripts: string[]): Promise<Record<string, string>> {
  const policy = await HookSystem.filter('platform.contentSecurityPolicy', {
    'default-src': ["'self'"],
    'script-src': scripts,
    // Components position themselves with style attributes, and a product's theme is inlined.
    'style-src': ["'self'", "'unsafe-inline'"],
    'img-src': ["'self'", 'data:', 'blob:'],
    'font-src': ["'self'", 'data:'],
    'object-src': ["'none'"],
    'base-uri': ["'none'"],
    'form-action': ["'self'"],
    'frame-ancestors': ["'none'"],
  });
  return {
    'content-type': 'text/html; charset=utf-8',
    'cache-control': 'private, no-store',
    'content-security-policy': Object.entries(policy)
      .map(([directive, sources]) => `${directive} ${sources.join(' ')}`)
      .join('; '),
    'referrer-policy': 'same-origin',
    'x-frame-options': 'DENY',
    'cross-origin-opener-policy': 'same-origin',
    'permissions-policy': 'camera=(), microphone=(), geolocation=(), payment=()',
  };
}
