import { z } from 'zod';
import { isTimeZone } from '@/lib/i18n/format';

function parseJson(text: unknown): unknown {
  try {
    return typeof text === 'string' ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

export const optionsSchema = z.strictObject({
  mapping: z
    .preprocess(
      parseJson,
      z.record(z.string(), z.string().nullable(), 'Must be JSON such as {"Full name": "name", "Fax": null}.'),
    )
    .optional()
    .describe('JSON: a field for each header that matches none, or null to leave it out.'),
  encoding: z.string().max(40).optional(),
  dateOrder: z.enum(['day-first', 'month-first']).optional(),
  decimalMark: z.enum(['point', 'comma']).optional(),
  timeZone: z
    .string()
    .refine(isTimeZone, 'Must be a time zone, such as Europe/Berlin.')
    .optional()
    .describe('For times that name none.'),
});

export type ImportOptions = z.output<typeof optionsSchema>;
