import { z } from 'zod';
import { defineApi } from '@/lib/api/api-docs';
import { runStatement } from '@/lib/database/run-statement';

export const GET = defineApi(
  async ({ operation }) => {
    await runStatement({ text: 'SELECT 1' });
    return { status: 'ok', product: operation.product?.name };
  },
  {
    anonymous: true,
    summary: 'Whether the server and its database are ready',
    output: z.object({ status: z.literal('ok'), product: z.string() }),
  },
);
