import { z } from 'zod';
import { idSchema } from '@/lib/models/model-schemas';
import { MAX_NOTE_BYTES, TOO_LARGE } from './domain/limits.js';

export const pathSchema = z.string().max(2000);
export const bodySchema = z.string().max(MAX_NOTE_BYTES, TOO_LARGE);

export const excerptSchema = z.object({
  text: z.string(),
  marks: z.array(z.array(z.int())).describe('The start and end of each part that matched, in UTF-16 units.'),
});

export const versionSchema = z.object({
  id: idSchema,
  path: z.string(),
  at: z.iso.datetime(),
  author: z.string().nullable(),
  trashed: z.boolean(),
  checkpoints: z.array(z.string()).describe('Those that were made while the note stood like this.'),
});
export type Version = z.output<typeof versionSchema>;
