import { z } from 'zod';
import { SetupError } from '@/lib/core/setup-error';
import { nearest } from '@/lib/core/suggest';
import type { Events } from '@/lib/modules/hook-types';
import type { RoleName } from '@/lib/registries/role-registry';

const HOUR = 3600;
const timeoutSeconds = z
  .number()
  .positive()
  .max(12 * HOUR)
  .default(300);
const event = z.custom<keyof Events>((name) => typeof name === 'string');

export const processorSchema = z.object({
  jobType: z.string(),
  role: z.custom<RoleName>((name) => typeof name === 'string').optional(),
  on: z.union([z.array(event).readonly(), event.transform((name) => [name])]).default([]),
  retries: z.int().min(0).max(100).default(3),
  backoffSeconds: z
    .number()
    .min(0)
    .max(6 * HOUR)
    .default(2),
  timeoutSeconds,
  concurrency: z.int().min(1).max(1000).default(100),
  teamConcurrency: z.int().min(1).max(10_000).default(50),
  schedule: z
    .strictObject({ cron: z.string(), timeZone: z.string().default('UTC'), payload: z.unknown().default({}) })
    .optional(),
  isolated: z.boolean().default(false),
});

export const agentSchema = z.object({
  intervalSeconds: z
    .number()
    .min(0.01)
    .max(24 * HOUR)
    .default(5),
  timeoutSeconds,
  singleton: z.boolean().default(true),
});

export type ProcessorSettings = z.input<typeof processorSchema>;
export type AgentSettings = z.input<typeof agentSchema>;

/** A class's static fields, its parents' included, with their defaults. */
export function readStatics<Schema extends z.ZodObject>(schema: Schema, type: object, file: string): z.output<Schema> {
  const known = Object.keys(schema.shape);
  // A misspelt one would be ignored without a word.
  for (const [name, value] of Object.entries(type)) {
    const meant =
      known.includes(name) || typeof value === 'function'
        ? undefined
        : (known.find((one) => one === `${name}Seconds` || one === name.replace(/Ms$/, 'Seconds')) ??
          nearest(name, known));
    if (meant && /^[a-z]/.test(name))
      throw new SetupError(`${file}: \`${name}\` is no setting. Did you mean \`${meant}\`?`);
  }
  const parsed = schema.safeParse(Object.fromEntries(known.map((name) => [name, Reflect.get(type, name)])));
  if (parsed.success) return parsed.data;
  throw new SetupError(
    parsed.error.issues.map(({ path, message }) => `${file}: \`${path.join('.')}\`: ${message}.`).join('\n'),
  );
}
