import { DEAD, query } from './boss.js';

/** Someone has to look at a dead letter, so it is kept this many times as long. */
const DEAD_LETTER_FACTOR = 4;
const BATCH = 5000;

/** Deletes the jobs that match, with their attempts, logs and progress. Returns how many. */
export async function deleteJobs(condition: string, values: unknown[]): Promise<number> {
  const [row] = await query<{ count: number }>(
    `WITH chosen AS (SELECT name, id FROM pgboss.job_common WHERE ${condition} LIMIT ${BATCH} FOR UPDATE SKIP LOCKED),
       gone AS (DELETE FROM pgboss.job_common WHERE (name, id) IN (TABLE chosen) RETURNING id),
       attempts AS (DELETE FROM nexus.job_attempt WHERE job_id IN (TABLE gone)),
       logs AS (DELETE FROM nexus.job_log WHERE job_id IN (TABLE gone)),
       progress AS (DELETE FROM nexus.job_progress WHERE job_id IN (TABLE gone))
     SELECT count(*)::int FROM gone`,
    values,
  );
  const count = row?.count ?? 0;
  return count < BATCH ? count : count + (await deleteJobs(condition, values));
}

/** A job that has not ended is never pruned. */
export async function prune(retentionDays: number): Promise<void> {
  await deleteJobs(
    `name = ANY (ARRAY(SELECT name FROM pgboss.queue)) AND completed_on < now() - make_interval(days => $1)
     AND (NOT (${DEAD}) OR completed_on < now() - make_interval(days => $1 * ${DEAD_LETTER_FACTOR}))`,
    [retentionDays],
  );
  await query(`DELETE FROM nexus.job_sample WHERE at < now() - interval '25 hours'`);
  await query(`DELETE FROM nexus.supervisor WHERE seen_at < now() - interval '1 hour'`);
}
