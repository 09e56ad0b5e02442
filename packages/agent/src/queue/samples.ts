import { queue } from './boss.js';

export const SAMPLE_SECONDS = 10;

const NOW = `date_bin('${SAMPLE_SECONDS} s', now(), 'epoch')`;

/** What one job type or agent did since it was last counted. */
export interface Tally {
  name: string;
  completed: number;
  failed: number;
  waitMs: number;
  runMs: number;
}

/** Notes how many jobs are ready, unless another process just has. */
export async function sampleDepth(): Promise<void> {
  await queue().pool.query(
    `INSERT INTO nexus.job_sample (at, ready)
     SELECT ${NOW}, (SELECT count(*) FROM pgboss.job_common WHERE state IN ('created', 'retry') AND start_after <= now())
     WHERE NOT EXISTS (SELECT FROM nexus.job_sample WHERE at = ${NOW} AND ready IS NOT NULL)
     ON CONFLICT (at) DO UPDATE SET ready = excluded.ready`,
  );
}

export async function addToTotals({ name, completed, failed, waitMs, runMs }: Tally): Promise<void> {
  await queue().pool.query(
    `UPDATE nexus.agent SET completed = completed + $2, failed = failed + $3, wait_ms = wait_ms + $4, run_ms = run_ms + $5
     WHERE name = $1`,
    [name, completed, failed, waitMs, runMs],
  );
}

export async function addToSample({ completed, failed, waitMs }: Tally): Promise<void> {
  await queue().pool.query(
    `INSERT INTO nexus.job_sample AS kept (at, completed, failed, wait_ms) VALUES (${NOW}, $1, $2, $3)
     ON CONFLICT (at) DO UPDATE SET completed = kept.completed + $1, failed = kept.failed + $2, wait_ms = kept.wait_ms + $3`,
    [completed, failed, waitMs],
  );
}
