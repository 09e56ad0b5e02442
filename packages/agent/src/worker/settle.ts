import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { CommandResponse, Db, JobWithMetadata } from 'pg-boss';
import { logger } from '@/lib/core/logger';
import type { Processor } from '../catalog.js';
import { joined, LOSSES_ALLOWED, queue, type Envelope } from '../queue/boss.js';

// Every write here names the attempt, so it does nothing to a job that was cancelled or has gone to another worker.

export type Fetched = JobWithMetadata<Envelope>;

export interface Ending {
  /** `released` uses up no retry. */
  outcome: 'failed' | 'released';
  /** For the job's team. */
  message?: string;
  /** For operators. */
  stack?: string;
  final?: boolean;
  /** It is no dead letter. */
  refused?: boolean;
  error?: unknown;
  /** The least wait before the next attempt. */
  delaySeconds?: number;
}

const MAX_BACKOFF_SECONDS = 6 * 3600;
const PERSIST_MS = 60_000;
/** Short enough that a lost job still starts again within 20 s. */
const SCATTER_SECONDS = 4;

/** Doubles with each failure, less up to half at random, so that jobs that failed together do not return together. */
export function backoffSeconds(base: number, failures: number, random = Math.random()): number {
  return Math.min(MAX_BACKOFF_SECONDS, base * 2 ** (failures - 1)) * (1 - random / 2);
}

const settledBy = (response: CommandResponse): string[] => (response as { settled?: string[] }).settled ?? [];

/** Outlasts a restart of the database. If it gives up, the lease runs out and the job runs again. */
async function persist<T>(write: () => Promise<T>): Promise<T | undefined> {
  for (const deadline = Date.now() + PERSIST_MS; ; await sleep(250)) {
    try {
      return await write();
    } catch (err) {
      if (Date.now() < deadline) continue;
      logger.error({ err }, 'Cannot store how a job ended, so it will run again');
      return undefined;
    }
  }
}

async function inTransaction(work: (db: Db) => Promise<void>): Promise<void> {
  const client = await queue().pool.connect();
  try {
    await client.query('BEGIN');
    await work({ executeSql: (text, values) => client.query(text, values) });
    await client.query('COMMIT');
    client.release();
  } catch (error) {
    client.release(true);
    throw error;
  }
}

/** Stores how the attempts of one job type end. */
export class Settler {
  private readonly processor: Processor;
  private readonly worker: string;
  /** By result, since one statement stores one result. */
  private readonly waiting = new Map<string, { jobs: Fetched[]; settled: Promise<Set<string>> }>();

  public constructor(processor: Processor, worker: string) {
    this.processor = processor;
    this.worker = worker;
  }

  /** Jobs that end in the same turn with the same result share a statement. False if the job is no longer ours. */
  public async complete(job: Fetched, result: string): Promise<boolean> {
    let batch = this.waiting.get(result);
    if (!batch) {
      const jobs: Fetched[] = [];
      const settled = nextTurn().then(async () => {
        this.waiting.delete(result);
        return new Set(await persist(() => this.completeAll(jobs, result)));
      });
      this.waiting.set(result, (batch = { jobs, settled }));
    }
    batch.jobs.push(job);
    return (await batch.settled).has(job.id);
  }

  /** Inside the current transaction. */
  public async completeJoined(job: Fetched, result: string): Promise<boolean> {
    return (await this.completeAll([job], result, joined)).length > 0;
  }

  public async end(job: Fetched, ending: Ending): Promise<void> {
    await persist(() => inTransaction((db) => this.fail(job, ending, db)));
  }

  /**
   * A job that was lost twice may be what killed its workers. If lost again it returns at a random time, and so parts
   * from the jobs that it took down with it.
   */
  public async scatterSuspects(jobs: Fetched[]): Promise<void> {
    const suspects = jobs.filter(({ retryLimit, retryCount }) => retryLimit - retryCount <= LOSSES_ALLOWED - 2);
    if (suspects.length === 0) return;
    await queue().pool.query(
      `UPDATE pgboss.job_common SET retry_delay = floor(random() * ${SCATTER_SECONDS + 1}) WHERE name = $1 AND id = ANY ($2)`,
      [this.processor.jobType, suspects.map(({ id }) => id)],
    );
  }

  private async completeAll(jobs: Fetched[], result: string, db?: Db): Promise<string[]> {
    // As text, so that it comes back exactly as it was.
    return settledBy(
      await queue().boss.complete(this.processor.jobType, jobs, { result, worker: this.worker }, { db }),
    );
  }

  private async fail(
    job: Fetched,
    { outcome, message, stack, final = false, refused, delaySeconds = 0 }: Ending,
    db: Db,
  ): Promise<void> {
    const { jobType, retries, backoffSeconds: base } = this.processor;
    const { boss } = queue();
    const counts = outcome === 'failed';
    // A `retry_limit` that the attempt has reached is what makes pg-boss's `fail` final.
    const { rows } = await db.executeSql(
      `WITH before AS (SELECT count(*)::int + 1 AS failures FROM nexus.job_attempt WHERE job_id = $2 AND counts),
         ours AS (
           UPDATE pgboss.job_common SET retry_delay = 0,
             retry_limit = CASE WHEN $4 AND ($5 OR failures > $6) THEN retry_count ELSE retry_limit + 1 END
           FROM before WHERE name = $1 AND id = $2 AND retry_count = $3 AND state = 'active' RETURNING started_on, failures),
         noted AS (
           INSERT INTO nexus.job_attempt (job_id, number, outcome, counts, worker, started_at, stack)
           SELECT $2, $3 + 1, $7, $4, $8, started_on, $9 FROM ours)
       SELECT failures FROM ours`,
      [jobType, job.id, job.retryCount, counts, final, retries, outcome, this.worker, stack],
    );
    const [ours] = rows as { failures: number }[];
    if (!ours) return;
    await boss.fail(jobType, job, { error: message ?? null, ...(refused && { refused }) }, { db });
    const delay = Math.max(delaySeconds, counts ? backoffSeconds(base, ours.failures) : 0);
    if (delay > 0) await boss.update(jobType, undefined, { id: job.id, startAfter: delay.toFixed(3), db });
  }
}
