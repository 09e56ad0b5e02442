import { defineApi } from '@/lib/api/api-docs';
import type { APIContext } from '@/lib/api/context';
import { asSystem } from '@/lib/core/context';

async function serve(context: APIContext): Promise<Response> {
  // better-auth is large, and a worker never needs it.
  const { answer } = await import('../../auth/answer.js');
  return asSystem('better-auth checks its own callers', () => answer(context));
}

/** Not `raw`: the body passes the platform's checks on size, depth and characters first. */
const auth = defineApi(serve, {
  path: '/api/auth/{...route}',
  anonymous: true,
  transaction: false,
  documented: false,
  maxBody: 64 * 1024,
});

export const GET = auth;
export const POST = auth;
