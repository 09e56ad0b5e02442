import { z } from 'zod';
import { typeSchema } from '@/lib/models';
import { idSchema } from '@/lib/models/model-schemas';

const day = typeSchema({ type: 'date' }) as z.ZodType<string, string>;
const date = day.describe('The day of the occurrence.');

export const completeSeriesSchema = z.strictObject({ id: idSchema });
export const reopenSchema = completeSeriesSchema.extend({ date: date.nullish() });
export const skipSchema = reopenSchema;
export const completeSchema = reopenSchema.extend({
  on: day.optional().describe('The day that it was done. Default: today, in your home zone.'),
});
export const moveSchema = reopenSchema.extend({
  to: day,
  from: day.optional().describe('Where you last saw it. If someone has moved it since, this is refused.'),
});
export const rangeSchema = completeSeriesSchema
  .extend({ from: day, to: day })
  .refine(({ from, to }) => from <= to, { path: ['to'], error: 'Must not be before `from`.' });

export const occurrencesSchema = z.array(z.object({ date: day, completed: z.boolean(), movedFrom: day.optional() }));
