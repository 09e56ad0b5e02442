import { defineApi } from '@/lib/api/api-docs';

// Each tool's call is its own transaction. The SDK is large, so it is loaded at the first request.
export const POST = defineApi(async (context) => (await import('../../serve.js')).serve(context), {
  role: 'user',
  transaction: false,
  documented: false,
});
