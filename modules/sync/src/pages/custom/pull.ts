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

export const GET = defineApi(
  (context) => {
    const { user, scope, cursor } = input.parse(Object.fromEntries(context.query));
    assertWriter(requireActor(context), user);
    return PullService.pull(requireActor(context), scope, cursor);
  },
  { role: 'user', input, summary: 'Get the synced rows that changed since a cursor' },
);
