import { defineApi } from '@/lib/api/api-docs';
import { asSystem } from '@/lib/core/context';
import { pingDatabase } from '@/lib/database/ping';
import type { Product } from '@/lib/modules/products';
import { ADDRESS_HEADER, authFor } from '../../auth/better-auth.js';

/** Not `raw`: the body passes the platform's checks on size, depth and characters first. */
const auth = defineApi(
  async ({ request, operation, clientAddress }) => {
    request.headers.set(ADDRESS_HEADER, clientAddress ?? '');
    const response = await asSystem('better-auth checks its own callers', () =>
      authFor(operation.product as Product).handler(request),
    );
    // better-auth drops the cause, so ask whether it was the database.
    if (response.status === 500) await pingDatabase();
    const retryAfter = response.headers.get('x-retry-after');
    if (retryAfter) response.headers.set('retry-after', retryAfter);
    return response;
  },
  { path: '/api/auth/{...route}', anonymous: true, transaction: false, documented: false, maxBody: 64 * 1024 },
);

export const GET = auth;
export const POST = auth;
