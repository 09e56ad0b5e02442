import { z } from 'zod';
import { jobSchema, jobSummarySchema, logLineSchema } from '@nexus/agent';
import type { Overview } from './services/overview-service.js';

const [text, time, count] = [z.string(), z.iso.datetime(), z.number()];

export const jobRowSchema = jobSummarySchema.extend({
  owner: text.describe("A team's or a user's id."),
  team: text.nullable().describe('Its name.'),
  actor: z
    .looseObject({ type: text, id: text, name: text, userId: text.nullable(), teamId: text.nullable() })
    .nullable(),
  event: text.nullable(),
  product: text.nullable(),
  correlationId: text,
});

export const jobDetailsSchema = jobRowSchema.extend({
  ...jobSchema.shape,
  payload: z.unknown().describe('Any JSON.'),
  history: z.array(
    z.object({
      number: z.int(),
      outcome: z.enum(['running', 'completed', 'failed', 'cancelled', 'released', 'lost']),
      worker: text.nullable(),
      startedAt: time.nullable(),
      endedAt: time.nullable(),
      stack: text.nullable(),
    }),
  ),
  logs: z.array(logLineSchema),
});

const agent = z.object({
  name: text,
  kind: z.enum(['processor', 'agent', 'removed']),
  paused: z.boolean(),
  served: z.boolean(),
  ready: count,
  delayed: count,
  running: count,
  dead: count,
  oldestSeconds: count,
  cron: text.nullable(),
  timeZone: text.nullable(),
  nextRunAt: time.nullable(),
  completed: count,
  failed: count,
  waitSeconds: count,
  runSeconds: count,
}) satisfies z.ZodType<Overview['agents'][number]>;

const child = z.looseObject({
  name: text,
  kind: z.enum(['jobs', 'agent']),
  state: z.enum(['starting', 'running', 'restarting', 'stopping']),
  pid: z.int().nullable(),
  running: count,
});

export const overviewSchema = z.object({
  now: time,
  agents: z.array(agent),
  supervisors: z.array(
    z.object({
      id: text,
      host: text,
      pid: z.int(),
      startedAt: time,
      seenAt: time,
      alive: z.boolean(),
      children: z.array(child),
    }),
  ),
  samples: z.array(
    z.object({ at: time, ready: count.nullable(), completed: count, failed: count, waitMs: count.nullable() }),
  ),
});
