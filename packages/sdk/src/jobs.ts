import type { Connection } from './connection.js';
import { isNexusError } from './errors.js';
import type { JsonValue } from './protocol.js';
import { wait } from './transport.js';

export const JOB_STATUSES = ['pending', 'running', 'completed', 'failed', 'cancelled'] as const;
export type JobStatus = (typeof JOB_STATUSES)[number];

/** A job as a list shows it. */
export interface JobSummary {
  id: string;
  type: string;
  /** `failed` is final. Between two attempts a job is `pending`. */
  status: JobStatus;
  /** How many times it has been started. */
  attempts: number;
  /** From 0 to 100. */
  progress: number;
  progressNote: string | null;
  /** Why the last attempt failed. */
  error: string | null;
  priority: number;
  /** The name of the person or key. */
  queuedBy: string | null;
  createdAt: string;
  /** The earliest time for its current or next attempt. */
  runAt: string;
  startedAt: string | null;
  endedAt: string | null;
}

export interface Job extends JobSummary {
  result: JsonValue;
}

export interface WaitOptions {
  /** Ends the wait, not the job. For a limit, pass `AbortSignal.timeout(ms)`. */
  signal?: AbortSignal;
  /** Called with each reading, the last one too. */
  onProgress?(job: Job): void;
}

const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 2000;
const PAUSE_WHILE_RUNNING_MS = 400;
/** Enough to outlast a restart of the server. */
const MAX_MISSES = 30;

export function hasEnded({ status }: JobSummary): boolean {
  return status !== 'pending' && status !== 'running';
}

/** Resolves once the job is completed, failed or cancelled. Its `status` says which. */
export async function waitForJob(
  { connection }: { connection: Connection },
  id: string,
  options: WaitOptions = {},
): Promise<Job> {
  const { signal } = options;
  const read = connection.action<{ id: string }, Job>('GET', '/orchestrator/jobs/{id}');
  let misses = 0;
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause * 1.5, LONGEST_PAUSE_MS)) {
    signal?.throwIfAborted();
    const job = await read({ id }, { signal }).catch((error: unknown) => {
      if (!isNexusError(error, 'unavailable') || ++misses > MAX_MISSES) throw error;
    });
    if (job) {
      misses = 0;
      options.onProgress?.(job);
      if (hasEnded(job)) return job;
      if (job.status === 'running') pause = Math.min(pause, PAUSE_WHILE_RUNNING_MS);
    }
    await wait(pause, signal);
  }
}
