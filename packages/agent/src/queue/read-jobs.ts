import type { Job, JobStatus, JobSummary, JsonValue, Page } from '@nexus/sdk';
import { DEAD, HEAD_START, query, type Envelope } from './boss.js';

// These read across teams. Whoever serves them decides who may see what.

type Origin = Omit<Envelope, 'payload'> & { owner: string };
export type ListedJob = JobSummary & Origin;
export type StoredJob = Job & Origin;

export interface JobFilter {
  /** A team's or a user's id. */
  owner?: string | undefined;
  types?: string[] | undefined;
  status?: JobStatus | undefined;
  /** Leaves out the jobs that failed by the mistake of whoever queued them. */
  deadLetters?: boolean | undefined;
  /** Leaves out the jobs that modules have queued for the team, such as its webhooks. */
  withoutServices?: boolean | undefined;
  take: number;
  /** The id of the last job of the page before. */
  cursor?: string | undefined;
  total?: boolean | undefined;
}

export interface JobAttempt {
  number: number;
  /** `released` was handed back, and `lost` went down with its worker. Neither uses up a retry. */
  outcome: 'running' | 'completed' | 'failed' | 'cancelled' | 'released' | 'lost';
  worker: string | null;
  startedAt: string | null;
  endedAt: string | null;
  stack: string | null;
}

export interface JobLogLine {
  attempt: number;
  line: number;
  at: string;
  level: string;
  message: string;
  data: Record<string, JsonValue> | null;
}

const STATES: Record<JobStatus, string[]> = {
  pending: ['created', 'retry'],
  running: ['active'],
  completed: ['completed'],
  failed: ['failed'],
  cancelled: ['cancelled'],
};

/** The key is (name, id), so a lookup by id alone has to name every queue. */
export const BY_ID = 'name = ANY (ARRAY(SELECT name FROM pgboss.queue)) AND id = $1';

export const iso = (column: string): string => `to_char(${column}, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;

// An output with no `error` is pg-boss's own, from a lease that ran out.
const COLUMNS = `j.id, j.name AS type, j.group_id AS owner,
  CASE WHEN priority > ${HEAD_START / 2} THEN priority - ${HEAD_START} ELSE priority END AS priority,
  CASE WHEN state < 'active' THEN 'pending' WHEN state = 'active' THEN 'running' ELSE state::text END AS status,
  retry_count + (started_on IS NOT NULL)::int AS attempts,
  CASE WHEN state = 'completed' THEN 100 ELSE COALESCE(p.percent, 0) END AS progress, p.note AS "progressNote",
  CASE WHEN state IN ('retry', 'failed') THEN
    CASE WHEN output ? 'value' THEN 'Its worker stopped while it ran.' ELSE output ->> 'error' END END AS error,
  data -> 'actor' AS actor, data #>> '{actor,name}' AS "queuedBy", data ->> 'event' AS event,
  data ->> 'product' AS product, data ->> 'correlationId' AS "correlationId",
  ${iso('created_on')} AS "createdAt", ${iso('start_after')} AS "runAt",
  ${iso('started_on')} AS "startedAt", ${iso('completed_on')} AS "endedAt"`;

const PROGRESS = `LEFT JOIN nexus.job_progress p ON p.job_id = j.id AND p.attempt = retry_count + 1 AND state >= 'active'`;

export async function findJob(id: string): Promise<StoredJob | undefined> {
  const [job] = await query<StoredJob>(
    `SELECT ${COLUMNS}, (output ->> 'result')::json AS result FROM pgboss.job_common j ${PROGRESS} WHERE ${BY_ID}`,
    [id],
  );
  return job;
}

export async function payloadOf(id: string): Promise<JsonValue> {
  const [row] = await query<{ payload: JsonValue }>(
    `SELECT data -> 'payload' AS payload FROM pgboss.job_common WHERE ${BY_ID}`,
    [id],
  );
  return row?.payload ?? null;
}

function narrowed({ deadLetters, withoutServices }: Pick<JobFilter, 'deadLetters' | 'withoutServices'>): string {
  const ofServices = `data #>> '{actor,type}' IS DISTINCT FROM 'service'`;
  return `${deadLetters ? DEAD : 'true'} AND ${withoutServices ? ofServices : 'true'}`;
}

/** Counts no further than `limit`. */
export async function countJobs(
  { owner, types, status, ...more }: Omit<JobFilter, 'take'>,
  limit: number | null = null,
): Promise<number> {
  const [row] = await query<{ count: number }>(
    `SELECT count(*)::int FROM (SELECT FROM pgboss.job_common
       WHERE ${owner ? 'group_id = $1' : '$1::text IS NULL'} AND ${types ? 'name = ANY ($2)' : '$2::text IS NULL'}
         AND state IN (${statesOf(status)}) AND ${narrowed(more)} LIMIT $3) counted`,
    [owner, types, limit],
  );
  return row?.count ?? 0;
}

function statesOf(status: JobStatus | undefined): string {
  return (status ? STATES[status] : Object.values(STATES).flat()).map((state) => `'${state}'`).join(', ');
}

/** Newest first. It merges one short index scan for each state of an owner, or else for each type. */
export async function listJobs(filter: JobFilter): Promise<Page<ListedJob>> {
  const { owner, types, status, take, cursor } = filter;
  const [parts, inPart] = owner
    ? [
        `unnest(ARRAY[${statesOf(status)}]::pgboss.job_state[]) part`,
        'group_id = $1 AND state = part AND ($2::text[] IS NULL OR name = ANY ($2))',
      ]
    : [
        'unnest(COALESCE($2::text[], ARRAY(SELECT name FROM pgboss.queue))) part',
        `$1::text IS NULL AND name = part AND state IN (${statesOf(status)})`,
      ];
  const rows = await query<ListedJob>(
    `SELECT ${COLUMNS} FROM (
       SELECT newest.* FROM ${parts}, LATERAL (
         SELECT * FROM pgboss.job_common WHERE ${inPart} AND ${narrowed(filter)} AND id < $3 ORDER BY id DESC LIMIT $4) newest
       ORDER BY id DESC LIMIT $4) j ${PROGRESS} ORDER BY j.id DESC`,
    [owner, types, cursor ?? 'ffffffff-ffff-ffff-ffff-ffffffffffff', take + 1],
  );
  const data = rows.slice(0, take);
  const nextCursor = rows.length > take ? (data.at(-1)?.id ?? null) : null;
  return { data, meta: { nextCursor, ...(filter.total && { total: await countJobs(filter) }) } };
}

/** A worker writes a row only for an attempt that did not complete. The job's own row tells of the last. */
export function attemptsOf(id: string): Promise<JobAttempt[]> {
  return query<JobAttempt>(
    `SELECT n AS number, a.stack, COALESCE(a.worker, CASE WHEN last THEN output ->> 'worker' END) AS worker,
       COALESCE(a.outcome, CASE WHEN last AND state = 'active' THEN 'running'
         WHEN last AND state IN ('completed', 'cancelled') THEN state::text ELSE 'lost' END) AS outcome,
       ${iso('COALESCE(a.started_at, CASE WHEN last THEN started_on END)')} AS "startedAt",
       ${iso('COALESCE(a.ended_at, CASE WHEN last THEN completed_on END)')} AS "endedAt"
     FROM pgboss.job_common j CROSS JOIN generate_series(1, retry_count + 1) n
     CROSS JOIN LATERAL (SELECT n = retry_count + 1 AS last) place
     LEFT JOIN nexus.job_attempt a ON a.job_id = j.id AND a.number = n
     WHERE ${BY_ID} AND started_on IS NOT NULL ORDER BY n`,
    [id],
  );
}

const MAX_LINES_READ = 2000;

/** In order. Of a very long log, the last lines. */
export async function logsOf(id: string): Promise<JobLogLine[]> {
  const lines = await query<JobLogLine>(
    `SELECT attempt, line, ${iso('at')} AS at, level, message, data FROM nexus.job_log
     WHERE job_id = $1 ORDER BY attempt DESC, line DESC LIMIT ${MAX_LINES_READ}`,
    [id],
  );
  return lines.reverse();
}
