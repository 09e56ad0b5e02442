import { z } from 'zod';
import { JOB_STATUSES } from '@nexus/sdk';

const time = z.iso.datetime();

export const jobSummarySchema = z.object({
  id: z.uuid(),
  type: z.string(),
  status: z.enum(JOB_STATUSES),
  attempts: z.int(),
  progress: z.int().describe('From 0 to 100.'),
  progressNote: z.string().nullable(),
  error: z.string().nullable(),
  priority: z.int(),
  queuedBy: z.string().nullable(),
  createdAt: time,
  runAt: time,
  startedAt: time.nullable(),
  endedAt: time.nullable(),
});

export const jobSchema = jobSummarySchema.extend({ result: z.unknown().describe('Any JSON that the job gave.') });

export const logLineSchema = z.object({
  attempt: z.int(),
  line: z.int(),
  at: time,
  level: z.string(),
  message: z.string(),
  data: z.record(z.string(), z.unknown()).nullable(),
});
