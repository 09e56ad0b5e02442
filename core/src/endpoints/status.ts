import { z } from 'zod';
import { defineApi } from '@/lib/api/api-docs';
import { pingDatabase } from '@/lib/core/sql/ping';

export const GET = defineApi(
  async ({ operation }) => {
    await pingDatabase();
    return { status: 'ok', product: operation.product?.name };
  },
  {
    anonymous: true,
    summary: 'Whether the server and its database are ready',
    output: z.object({ status: z.literal('ok'), product: z.string() }),
  },
);
