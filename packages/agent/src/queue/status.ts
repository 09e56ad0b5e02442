import type { SupervisorReport } from '../supervisor/protocol.js';
import { DEAD, query } from './boss.js';
import { iso } from './read-jobs.js';
import { SAMPLE_SECONDS } from './samples.js';

/** A job type or a persistent agent. */
export interface AgentStatus {
  name: string;
  paused: boolean;
  /** Jobs that could start now, that wait for their time, that are running, and that have failed for good. */
  ready: number;
  delayed: number;
  running: number;
  dead: number;
  /** How long the oldest ready job has waited. */
  oldestSeconds: number;
  cron: string | null;
  timeZone: string | null;
  nextRunAt: string | null;
  /** Attempts or ticks, and their times, since the first start. */
  completed: number;
  failed: number;
  waitSeconds: number;
  runSeconds: number;
}

export interface SupervisorStatus extends SupervisorReport {
  id: string;
  seenAt: string;
  /** False when it has stopped reporting without saying goodbye. */
  alive: boolean;
}

export interface Sample {
  at: string;
  /** The most jobs seen ready. Null where no process was up to look. */
  ready: number | null;
  completed: number;
  failed: number;
  /** The mean time from ready to started. */
  waitMs: number | null;
}

const SILENT_SECONDS = 10;

/** Those that are named, and any other type that still has jobs. */
export function agentStatuses(known: string[]): Promise<AgentStatus[]> {
  return query<AgentStatus>(
    `SELECT name, paused, cron, time_zone AS "timeZone", ${iso('next_run_at')} AS "nextRunAt", live.*,
       completed::float8, failed::float8, wait_ms / 1000 AS "waitSeconds", run_ms / 1000 AS "runSeconds"
     FROM nexus.agent, LATERAL (
       SELECT count(*) FILTER (WHERE state < 'active' AND start_after <= now())::int AS ready,
         count(*) FILTER (WHERE state < 'active' AND start_after > now())::int AS delayed,
         count(*) FILTER (WHERE state = 'active')::int AS running, count(*) FILTER (WHERE ${DEAD})::int AS dead,
         GREATEST(0, extract(epoch FROM now() - min(start_after) FILTER (WHERE state < 'active')))::float8 AS "oldestSeconds"
       FROM pgboss.job_common WHERE name = agent.name AND state IN ('created', 'retry', 'active', 'failed')) live
     WHERE name = ANY ($1) OR ready + delayed + running + dead > 0 ORDER BY name`,
    [known],
  );
}

export async function supervisorStatuses(): Promise<SupervisorStatus[]> {
  const rows = await query<Pick<SupervisorStatus, 'id' | 'seenAt' | 'alive'> & { report: SupervisorReport }>(
    `SELECT id, report, ${iso('seen_at')} AS "seenAt", seen_at > now() - interval '${SILENT_SECONDS} s' AS alive
     FROM nexus.supervisor ORDER BY alive DESC, id`,
  );
  return rows.map(({ report, ...row }) => ({ ...report, ...row }));
}

/** The last `points` steps of `stepSeconds`, which is rounded to whole samples. The last is still under way. */
export function readSamples(stepSeconds: number, points: number): Promise<Sample[]> {
  return query<Sample>(
    `SELECT ${iso('start')} AS at, max(ready) AS ready, COALESCE(sum(completed), 0)::int AS completed,
       COALESCE(sum(failed), 0)::int AS failed, sum(wait_ms) / NULLIF(sum(completed + failed), 0) AS "waitMs"
     FROM make_interval(secs => $1) step, date_bin(step, now(), 'epoch') latest,
       generate_series(latest - step * ($2::int - 1), latest, step) start
     LEFT JOIN nexus.job_sample ON at >= start AND at < start + make_interval(secs => $1)
     GROUP BY start ORDER BY start`,
    [Math.ceil(stepSeconds / SAMPLE_SECONDS) * SAMPLE_SECONDS, points],
  );
}
