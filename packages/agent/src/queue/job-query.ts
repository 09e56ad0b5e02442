import { z } from 'zod';
import { JOB_STATUSES } from '@nexus/sdk';
import { idSchema } from '@/lib/schema/model-schemas';

/** The parameters of a route that lists jobs. */
export const jobQuerySchema = z.strictObject({
  status: z.enum(JOB_STATUSES).optional(),
  type: z.string().max(100).optional(),
  take: z.int().min(1).max(500).default(50),
  cursor: idSchema.optional().describe('The id of the last job of the page before.'),
  total: z.boolean().default(false),
});

export type JobQuery = z.output<typeof jobQuerySchema>;
