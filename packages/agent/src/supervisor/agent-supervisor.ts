import { hostname } from 'node:os';
import type pg from 'pg';
import { v7 as uuidv7 } from 'uuid';
import { logger } from '@/lib/core/logger';
import { openSystemPool } from '@/lib/database/system-pool';
import type { AppOptions } from '@/lib/server/app';
import { Child, type Timing } from './child.js';
import type { Duty, SupervisorReport } from './protocol.js';

export interface SupervisorConfig {
  /** The project's folder. */
  root: string;
  /** The children's entry point: a `.ts` source, which runs under tsx, or built code. */
  entry: string;
  app: AppOptions;
  duties: Duty[];
  /** How long running work may take to finish at a stop. */
  graceMs: number;
  timing?: Partial<Timing>;
}

const TIMING: Timing = { restartMs: 5000, hungMs: 20_000, startMs: 120_000, stableMs: 60_000 };
const REPORT_MS = 1000;

/** Runs agents in child processes, and keeps them running. It loads no module's code, so no job can take it down. */
export class AgentSupervisor {
  private readonly id = uuidv7();
  private readonly startedAt = new Date().toISOString();
  private readonly children: Child[];
  private readonly pool: pg.Pool;
  private timer: NodeJS.Timeout | undefined;
  private reporting: Promise<unknown> | undefined;
  private stopped: Promise<void> | undefined;

  public constructor({ root, entry, app, duties, graceMs, timing }: SupervisorConfig) {
    const assignment = { root, app, graceMs, parentPid: process.pid };
    this.children = duties.map((duty) => new Child(entry, { ...assignment, duty }, { ...TIMING, ...timing }));
    this.pool = openSystemPool(app.database, 1);
  }

  public get report(): SupervisorReport {
    return {
      host: hostname(),
      pid: process.pid,
      startedAt: this.startedAt,
      children: this.children.map(({ report }) => report),
    };
  }

  public start(): void {
    for (const child of this.children) child.start();
    this.publish();
    this.timer = setInterval(() => this.publish(), REPORT_MS);
  }

  /** Resolves once every child has ended. */
  public stop(): Promise<void> {
    return (this.stopped ??= this.close());
  }

  private async close(): Promise<void> {
    await Promise.all(this.children.map((child) => child.stop()));
    clearInterval(this.timer);
    await this.reporting;
    await this.pool.query('DELETE FROM nexus.supervisor WHERE id = $1', [this.id]).catch(() => undefined);
    await this.pool.end();
  }

  private publish(): void {
    this.reporting ??= this.pool
      .query(
        'INSERT INTO nexus.supervisor VALUES ($1, now(), $2) ON CONFLICT (id) DO UPDATE SET seen_at = now(), report = $2',
        [this.id, this.report],
      )
      .catch((err: unknown) => logger.debug({ err }, 'Cannot store the supervisor’s heartbeat'))
      .finally(() => (this.reporting = undefined));
  }
}
