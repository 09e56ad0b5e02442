import type { IncomingMessage, ServerResponse } from 'node:http';
import { platform } from '@/lib/core/platform';
import type { Product } from '@/lib/modules/products';

/** Whether a page of this very site sent the request. A browser lets no other site forge either header. */
export function isOwnOrigin({ headers }: IncomingMessage, product: Product): boolean {
  const origin = URL.parse(headers.origin ?? '');
  if (!origin) return false;
  const site = new URL(product.url);
  if (origin.host === site.host) return origin.protocol === 'https:' || site.protocol === 'http:';
  return origin.host === headers.host?.toLowerCase();
}

/** Applies the `CORS_ORIGINS` allow-list. Those sites may send tokens, never cookies. */
export function allowCrossOrigin(request: IncomingMessage, response: ServerResponse): 'answered' | undefined {
  const { corsOrigins } = platform().settings;
  if (corsOrigins.length === 0) return undefined;
  response.setHeader('vary', 'origin');
  const { origin = '' } = request.headers;
  if (!corsOrigins.includes(origin)) return undefined;
  response.setHeader('access-control-allow-origin', origin);
  response.setHeader('access-control-expose-headers', 'retry-after, x-correlation-id');
  if (request.method !== 'OPTIONS') return undefined;
  response.writeHead(204, {
    'access-control-allow-methods': 'GET, POST, PUT, PATCH, DELETE',
    'access-control-allow-headers': 'authorization, content-type, idempotency-key, x-team',
    'access-control-max-age': '600',
  });
  response.end();
  return 'answered';
}
