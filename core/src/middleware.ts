import { defineMiddleware } from 'astro:middleware';

// Astro keeps this function for good. In development the code behind it is replaced, so each request looks that up.
export const onRequest = defineMiddleware(async (astro, next) =>
  (await import('@/lib/server/page-request')).servePage(astro, next),
);
