import type pg from 'pg';
import { PgBoss, type Db } from 'pg-boss';
import type { ApiActor } from '@/lib/core/actor';
import { asSystem } from '@/lib/core/context';
import { logger } from '@/lib/core/logger';
import { databaseAccess } from '@/lib/core/sql/connections';
import { runStatement } from '@/lib/core/sql/run-statement';
import { openSystemPool } from '@/lib/database/system-pool';

/** What a job's row in pg-boss carries. */
export interface Envelope {
  payload: unknown;
  actor: ApiActor | null;
  /** The event that a durable listener was queued for. */
  event?: string;
  /** The module of the product that it was queued on. */
  product: string | null;
  correlationId: string;
  /** The trace that it was queued in. */
  traceparent?: string | undefined;
}

/** The shortest that pg-boss allows. */
export const LEASE_SECONDS = 10;

/**
 * pg-boss's own `retryLimit` counts only the attempts that were lost with their worker: each attempt that is reported
 * raises it by one. So a crash uses none of a processor's retries, and a job that kills every worker still ends.
 */
export const LOSSES_ALLOWED = 6;

/** Added to the priority of a job that was interrupted, which then starts ahead of any backlog. */
export const HEAD_START = 1000;

export const TOPICS = { queued: 'job-queued', cancelled: 'job-cancelled', paused: 'agent-paused' };

/** A job that has failed for good, unless that was the mistake of whoever queued it. */
export const DEAD = `state = 'failed' AND output -> 'refused' IS NULL`;

/** The group of the jobs that have no team and no user. */
const PLATFORM = 'platform';

export const ownerOf = (actor: ApiActor | null): string => actor?.teamId ?? actor?.userId ?? PLATFORM;

const POOL_SIZE = 4;

let open: { boss: PgBoss; pool: pg.Pool } | undefined;

/** pg-boss, and the pool that it runs on unless it is given `joined`. */
export function queue(): { boss: PgBoss; pool: pg.Pool } {
  if (!open) throw new Error('The job queue is not open. A module must call openQueue() at start-up.');
  return open;
}

/** Runs statements inside the caller's transaction. */
export const joined: Db = {
  executeSql: (text, values) => asSystem('the queue holds the jobs of all teams', () => runStatement({ text, values })),
};

export async function query<Row>(text: string, values: unknown[] = []): Promise<Row[]> {
  return (await joined.executeSql(text, values)).rows as Row[];
}

/**
 * When a team has more jobs in a fetch than its cap leaves room for, pg-boss keeps those with the lowest ids, so an
 * urgent new job would wait behind the team's whole backlog. It has no setting for this; a test guards these lines.
 */
function byPriority(text: string): string {
  return text
    .replace('SELECT j.id, j.group_id, j.group_tier', '$&, j.priority')
    .replace('PARTITION BY t.group_id ORDER BY t.id', 'PARTITION BY t.group_id ORDER BY t.priority DESC, t.id');
}

/** `supervise` makes it take back the jobs whose lease has run out. */
export function startBoss(pool: pg.Pool, supervise: boolean): Promise<PgBoss> {
  const boss = new PgBoss({
    db: { executeSql: (text, values) => pool.query(byPriority(text), values) },
    supervise,
    superviseIntervalSeconds: 1,
    monitorIntervalSeconds: 1,
    // Its schema comes with the migrations, and the system role could not alter it.
    migrate: false,
    reindex: false,
    schedule: false,
    registerInstance: false,
    openTelemetry: { enabled: false },
  });
  return boss.on('error', (err) => logger.debug({ err }, 'Queue upkeep failed, and will be tried again')).start();
}

export async function connectQueue(): Promise<void> {
  const pool = openSystemPool(databaseAccess(), POOL_SIZE);
  const boss = await startBoss(pool, false).catch(async (error: unknown) => {
    await pool.end();
    throw error;
  });
  open = { pool, boss };
}

export async function disconnectQueue(): Promise<void> {
  const closing = open;
  open = undefined;
  await closing?.boss.stop();
  await closing?.pool.end();
}
