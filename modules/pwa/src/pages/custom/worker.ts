import { hash } from 'node:crypto';
import { defineApi } from '@/lib/api/api-docs';
import { assetsOf, platform, type Product } from '@/lib/server';
import { PageRegistry } from '@/lib/registries/page-registry';
import { patternOf, worksOffline } from '../../offline-pages.js';
import { serviceWorker, type WorkerConfig } from '../../service-worker.js';

const headers = { 'content-type': 'text/javascript', 'cache-control': 'no-cache', 'service-worker-allowed': '/' };

export const GET = defineApi(
  ({ operation }) => {
    const product = operation.product as Product;
    const { build } = platform();
    // In development one from an earlier `npm start` would only get in the way.
    if (!build)
      return new Response("skipWaiting(); addEventListener('activate', () => registration.unregister());", { headers });
    const pages = PageRegistry.all({ path: '', modules: product.modules }, worksOffline).map(patternOf);
    const config: WorkerConfig = {
      version: hash('sha256', build).slice(0, 16),
      assets: assetsOf(product),
      shell: '/offline',
      offline: pages.length > 0 ? ['^/t/?$', ...pages] : [],
    };
    return new Response(`(${serviceWorker.toString()})(${JSON.stringify(config)});`, { headers });
  },
  { anonymous: true, documented: false },
);
