import pg from 'pg';
import type { JobSummary } from '@nexus/sdk';
import { ApiError } from '@/lib/core/errors';
import { signals } from '@/lib/core/signals';
import { transaction } from '@/lib/core/transaction';
import { DEAD, joined, LOSSES_ALLOWED, query, queue, TOPICS } from './boss.js';
import { deleteJobs } from './prune.js';
import { BY_ID, findJob, type StoredJob } from './read-jobs.js';

// These act across teams, inside the caller's transaction. Whoever serves them decides who may.

type Target = Pick<JobSummary, 'id' | 'type'>;

export function noSuchJob(): ApiError {
  return new ApiError('not_found', 'There is no such job.');
}

async function reread(id: string): Promise<StoredJob> {
  const job = await findJob(id);
  if (!job) throw noSuchJob();
  return job;
}

/** A failure replaces the job's row, which a statement that was waiting for the old one then misses. */
async function lock({ id }: Target): Promise<StoredJob> {
  for (;;) {
    const locked = await query(`SELECT FROM pgboss.job_common WHERE ${BY_ID} FOR UPDATE`, [id]);
    const job = await reread(id);
    if (locked.length > 0) return job;
  }
}

/** Once this commits the job can never complete. If it is running, its signal is aborted. */
export function cancelJob(target: Target): Promise<StoredJob> {
  return transaction(async () => {
    const { id, type, status } = await lock(target);
    if (status === 'completed' || status === 'failed')
      throw new ApiError('conflict', `This job has already ${status}.`);
    await queue().boss.cancel(type, id, { db: joined });
    await signals.publish(TOPICS.cancelled, id);
    return reread(id);
  });
}

/** Gives a dead letter a fresh set of attempts. */
export function retryJob(target: Target): Promise<StoredJob> {
  return transaction(async () => {
    const { id, type, status, attempts } = await lock(target);
    if (status !== 'failed') throw new ApiError('conflict', `Only a failed job can be retried. This one is ${status}.`);
    const { boss } = queue();
    await boss.retry(type, id, { db: joined }).catch((error: unknown) => {
      const taken = error instanceof pg.DatabaseError && error.code === '23505';
      throw taken ? new ApiError('conflict', 'Another job with the same key is pending or running.') : error;
    });
    await boss.update(type, undefined, { id, retryLimit: attempts + LOSSES_ALLOWED, db: joined });
    await query('UPDATE nexus.job_attempt SET counts = false WHERE job_id = $1', [id]);
    await signals.publish(TOPICS.queued, type);
    return reread(id);
  });
}

/** Deletes a dead letter for good. */
export function discardJob(target: Target): Promise<void> {
  return transaction(async () => {
    const { id, status } = await lock(target);
    if (status !== 'failed')
      throw new ApiError('conflict', `Only a failed job can be discarded. This one is ${status}.`);
    await deleteJobs(BY_ID, [id]);
  });
}

export interface DeadLetterOutcome {
  done: number;
  /** The dead letters that are still there. */
  left: number;
}

const RETRIED_AT_ONCE = 1000;

/** Retries or discards the dead letters of one type, or of all. A retry leaves those whose key a live job holds. */
export function clearDeadLetters(action: 'retry' | 'discard', type?: string): Promise<DeadLetterOutcome> {
  const dead = `${DEAD} AND ($1::text IS NULL OR name = $1)`;
  return transaction(async () => {
    let done = 0;
    if (action === 'discard') done = await deleteJobs(dead, [type]);
    else {
      const targets = await query<Target>(
        `SELECT DISTINCT ON (name, singleton_key) id, name AS type FROM pgboss.job_common dead WHERE ${dead} AND NOT EXISTS (
           SELECT FROM pgboss.job_common WHERE name = dead.name AND COALESCE(singleton_key, '') = dead.singleton_key
             AND state <= 'active' AND policy = 'exclusive')
         ORDER BY name, singleton_key, id DESC LIMIT ${RETRIED_AT_ONCE}`,
        [type],
      );
      for (const target of targets) await retryJob(target);
      done = targets.length;
    }
    const [rest] = await query<{ count: number }>(`SELECT count(*)::int FROM pgboss.job_common WHERE ${dead}`, [type]);
    return { done, left: rest?.count ?? 0 };
  });
}

/** A paused job type is still queued, but not started. A paused agent does not tick. What is running runs on. */
export function setPaused(name: string, paused: boolean): Promise<void> {
  return transaction(async () => {
    const changed = await query('UPDATE nexus.agent SET paused = $2 WHERE name = $1 RETURNING 1', [name, paused]);
    if (changed.length === 0) throw new ApiError('not_found', 'There is no such job type or agent.');
    await signals.publish(TOPICS.paused, `${paused} ${name}`);
  });
}

/** Makes a schedule due. The next run after it is the usual one. */
export async function runScheduleNow(name: string): Promise<void> {
  const changed = await query(
    'UPDATE nexus.agent SET next_run_at = now() WHERE name = $1 AND cron IS NOT NULL RETURNING 1',
    [name],
  );
  if (changed.length === 0) throw new ApiError('not_found', 'There is no such schedule.');
}

/** Deletes a team's or a user's jobs. One that is running loses its lease. */
export async function deleteJobsOf(owner: string): Promise<void> {
  await deleteJobs('group_id = $1', [owner]);
}
