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

const value = z.unknown().optional().describe('Left out where a `read` filter might have masked it.');

export const entriesSchema = z.array(
  z.object({
    id: idSchema,
    createdAt: z.iso.datetime(),
    model: z.string(),
    noun: z.string(),
    action: z.enum(['created', 'updated', 'deleted']),
    rowId: z.string().nullable().describe('Null for a row that you may not see.'),
    title: z.string().nullable(),
    intent: z.string(),
    correlationId: z.string(),
    actor: z.object({ type: z.string(), id: z.string(), name: z.string().nullable() }).nullable(),
    changes: z.array(z.object({ field: z.string(), label: z.string(), type: z.string(), before: value, after: value })),
    names: z.record(z.string(), z.string()).describe('The titles of the related rows, by id.'),
  }),
);
