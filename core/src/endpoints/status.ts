import { z } from 'zod';
import { defineApi } from '@/lib/api/api-docs';
import { probeDatabase } from '@/lib/core/sql/connections';

export const GET = defineApi(
  async ({ operation }) => {
    await probeDatabase();
    return { status: 'ok', product: operation.product?.name };
  },
  {
    anonymous: true,
    summary: 'Whether the server and its database are ready',
    output: z.object({ status: z.literal('ok'), product: z.string() }),
  },
);
