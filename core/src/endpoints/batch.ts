import { z } from 'zod';
import { defineApi } from '@/lib/api/api-docs';
import { batchSchema, runBatch } from '@/lib/api/batch';

export const POST = defineApi(({ body }) => runBatch(body), {
  name: 'batch',
  role: 'user',
  summary: 'Make up to 500 calls in one transaction: all of them, or none',
  maxBody: 16 * 2 ** 20,
  input: batchSchema,
  output: z.array(z.unknown().describe('The `data` of the call at this index.')),
});
