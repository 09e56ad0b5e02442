import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { SetupError } from '@/lib/core/setup-error';
import { askServer } from '@/lib/core/sql/control-connection';
import { BACKUP_LOCK } from '@/lib/core/storage/deleting';

/** The lock that Prisma's own tools take. It is released with the connection. */
export const MIGRATION_LOCK = 72707369;
/** Every request that needs a table queues behind a statement that waits to lock it, so that wait is kept short. */
export const LOCK_TIMEOUT = '200ms';
export const PATIENCE_MINUTES = 120;

const RETRY_MS = { least: 100, most: 2000 };
const LOOK_MS = 80;
const REPEAT_MS = 30_000;

const BLOCKERS = `SELECT DISTINCT format('%s (process %s)%s',
    CASE WHEN EXISTS (SELECT FROM pg_locks WHERE pid = other.pid AND locktype = 'advisory' AND objid = ${BACKUP_LOCK} AND mode = 'ExclusiveLock')
      THEN 'a backup' ELSE coalesce('a transaction of ' || nullif(application_name, ''), 'a transaction of the user ' || usename, 'an autovacuum') END,
    other.pid, ', which uses ' || wanted.relation::regclass) AS who
  FROM pg_locks wanted JOIN pg_stat_activity other ON other.pid = ANY (pg_blocking_pids($1))
  WHERE wanted.pid = $1 AND NOT wanted.granted`;

const isLockFailure = (error: unknown): boolean =>
  error instanceof pg.DatabaseError && ['55P03', '40P01'].includes(error.code ?? '');

/** Waits for other sessions without holding them up, and says whom it waits for. */
export class LockWaits {
  private readonly owner: pg.Client;
  private readonly url: string;
  private readonly print: (line: string) => void;
  private pid: number | undefined;
  private said = { line: '', at: 0 };

  public constructor(owner: pg.Client, url: string, print: (line: string) => void) {
    this.owner = owner;
    this.url = url;
    this.print = print;
  }

  /** Tries `work` again while it fails for a lock. It must leave nothing behind when it fails. */
  public async retry<T>(what: string, work: () => Promise<T>): Promise<T> {
    const deadline = Date.now() + PATIENCE_MINUTES * 60_000;
    for (let pause = RETRY_MS.least; ; pause = Math.min(RETRY_MS.most, 2 * pause)) {
      try {
        return await this.watch(what, work);
      } catch (error) {
        if (!isLockFailure(error)) throw error;
        if (Date.now() > deadline) throw this.gaveUp();
      }
      await sleep(pause);
    }
  }

  /**
   * Takes the migration lock, unless `isNeeded` says that there is nothing to do. It never waits inside the server:
   * an index that is being built concurrently would wait for that statement in turn.
   */
  public async lock(isNeeded = (): Promise<boolean> => Promise.resolve(true)): Promise<boolean> {
    const started = Date.now();
    while (await isNeeded()) {
      const { rowCount } = await this.owner.query(`SELECT WHERE pg_try_advisory_lock(${MIGRATION_LOCK})`);
      if (rowCount) return true;
      if (Date.now() - started > RETRY_MS.most) this.say('Start-up waits for another process, which is migrating.');
      if (Date.now() - started > PATIENCE_MINUTES * 60_000) throw this.gaveUp();
      await sleep(RETRY_MS.least);
    }
    return false;
  }

  private async watch<T>(what: string, work: () => Promise<T>): Promise<T> {
    this.pid ??= (await this.owner.query<{ pid: number }>('SELECT pg_backend_pid() AS pid')).rows[0]?.pid;
    let looking: Promise<unknown> | undefined;
    const look = async (): Promise<void> => {
      const found = await askServer<{ who: string }>(this.url, BLOCKERS, [this.pid]).catch(() => []);
      if (found.length > 0) this.say(`${what} waits for ${found.map(({ who }) => who).join(', and ')}.`);
      looking = undefined;
    };
    const timer = setInterval(() => void (looking ??= look()), LOOK_MS);
    try {
      return await work();
    } finally {
      clearInterval(timer);
      await looking;
    }
  }

  private say(line: string): void {
    // Short transactions come and go, each with a line of its own.
    if (Date.now() - this.said.at < (line === this.said.line ? REPEAT_MS : RETRY_MS.most)) return;
    this.said = { line, at: Date.now() };
    this.print(line);
  }

  private gaveUp(): SetupError {
    return new SetupError(`${this.said.line} It gave up after ${PATIENCE_MINUTES} minutes. Start again to go on.`);
  }
}
