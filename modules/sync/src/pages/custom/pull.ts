import { z } from 'zod';
import { defineApi } from '@/lib/api/api-docs';
import { requireActor } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { PullService } from '../../services/pull-service.js';
import { assertWriter } from '../../synced-models.js';

const input = z.strictObject({
  user: idSchema.describe('Whose copy it is.'),
  scope: z.enum(['team', 'user']).default('team'),
  cursor: z.string().max(1000).optional(),
});

const model = z.looseObject({
  key: z.string(),
  name: z.string(),
  path: z.string().nullable(),
  fields: z.array(z.looseObject({ name: z.string(), key: z.string(), type: z.string() })),
});

const output = z.object({
  models: z.array(model).optional().describe('Given when the copy must start afresh.'),
  rows: z.record(z.string(), z.array(z.looseObject({ id: idSchema }))),
  gone: z.record(z.string(), z.array(idSchema)),
  counts: z.record(z.string(), z.int()),
  cursor: z.string(),
  more: z.boolean(),
});

export const GET = defineApi(
  (context) => {
    const { user, scope, cursor } = input.parse(Object.fromEntries(context.query));
    assertWriter(requireActor(context), user);
    return PullService.pull(requireActor(context), scope, cursor);
  },
  { role: 'user', input, output, summary: 'Get the synced rows that changed since a cursor' },
);
