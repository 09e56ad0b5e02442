import { z } from 'zod';
import { idSchema } from '@/lib/models/model-schemas';

export const pageSchema = z.strictObject({
  take: z.int().min(1).max(100).default(50),
  cursor: idSchema.optional().describe('The id of the last entry of the page before.'),
});

export const logQuerySchema = pageSchema.extend({
  model: z.string().max(200).optional().describe('Such as `crm.contact`.'),
  rowId: idSchema.optional(),
  actorId: z.string().max(200).optional(),
  action: z.enum(['created', 'updated', 'deleted']).optional(),
});
