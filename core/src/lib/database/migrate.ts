import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { messageOf, SetupError } from '@/lib/core/setup-error';
import { MIGRATIONS, type Migration } from './migration-files.js';
import type { MigrationPlan } from './migration-plan.js';

/** A row of a database's history. */
export interface Applied {
  name: string;
  checksum: string;
}

export class MigrationFailed extends SetupError {
  public readonly migration: Migration;
  /** In PostgreSQL's words. */
  public readonly reason: string;

  public constructor(migration: Migration, line: string, reason: string) {
    super(
      `${migration.file}${line} failed and was rolled back: ${reason}. Correct that file, or take a generated one back with \`npm run generate -- undo\`.`,
    );
    this.migration = migration;
    this.reason = reason;
  }
}

// Prisma's own history table, so that its tools read this database too.
const HISTORY = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

export const moduleOf = ({ name }: Pick<Applied, 'name'>): string | undefined => /^([^/]+)\//.exec(name)?.[1];

/** In the order that they were applied. Rows are only ever added: a removal is a row too. */
export async function readApplied(owner: pg.Client): Promise<Applied[]> {
  const { rows } = await owner.query<Applied>(
    'SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY finished_at',
  );
  return rows;
}

/** The migrations that are in effect, with the checksum of each, after one more. */
function advance(inEffect: Map<string, string>, { name, checksum }: Applied, known: Migration[]): void {
  inEffect.set(name, checksum);
  for (const share of known) if (share.replaces === name) inEffect.set(share.name, share.checksum);
  const removes = known.find((migration) => migration.name === name)?.removes ?? [];
  for (const other of inEffect.keys()) if (removes.includes(moduleOf({ name: other }) ?? '')) inEffect.delete(other);
}

function assertUnchanged({ name, checksum }: Applied, plan: MigrationPlan): void {
  const module = moduleOf({ name });
  const onDisk = plan.known.find((migration) => migration.name === name);
  if (onDisk && onDisk.checksum !== checksum)
    throw new SetupError(
      `${onDisk.file} was edited after it was applied. Restore it, and put the change in a new migration.`,
    );
  if (onDisk || (module && plan.awaitsDrop(module))) return;
  const file = module ? `modules/${name.replace('/', '/migrations/')}.sql` : `${MIGRATIONS}/${name}/migration.sql`;
  throw new SetupError(
    `${file} was applied to this database but is missing from disk. Restore it, or check out the code that has it.`,
  );
}

/** A new file for hand-written SQL waits until it has some. */
const isBlank = ({ sql, removes }: Migration): boolean => removes.length === 0 && !sql.replace(/--.*/g, '').trim();

/** What a database with this history has yet to go through, even what is older than its last. */
export function pendingAfter(applied: Applied[], plan: MigrationPlan): Migration[] {
  const { steps, known } = plan;
  const inEffect = new Map<string, string>();
  for (const row of applied) advance(inEffect, row, known);
  const pending: Migration[] = [];
  for (const step of steps) {
    const hasShare = known.some(({ replaces, name }) => replaces === step.name && inEffect.has(name));
    if (inEffect.has(step.name) || inEffect.has(step.until ?? '') || hasShare || isBlank(step)) continue;
    pending.push(step);
    advance(inEffect, step, known);
  }
  for (const [name, checksum] of inEffect) assertUnchanged({ name, checksum }, plan);
  return pending;
}

async function applyTogether(owner: pg.Client, parts: Migration[]): Promise<void> {
  let current = parts[0] as Migration;
  try {
    await owner.query('BEGIN');
    for (current of parts) {
      // EXECUTE refuses COMMIT and ROLLBACK, so hand-written SQL cannot leave a migration half applied.
      await owner.query(`DO ${pg.escapeLiteral(`BEGIN EXECUTE ${pg.escapeLiteral(current.sql)}; END`)}`);
      await owner.query(
        `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
         SELECT $1, $2, $3, greatest(clock_timestamp(), max(finished_at) + '1 microsecond'), 1 FROM _prisma_migrations`,
        [randomUUID(), current.checksum, current.name],
      );
    }
    await owner.query('COMMIT');
  } catch (error) {
    await owner.query('ROLLBACK').catch(() => undefined);
    const position = error instanceof pg.DatabaseError ? error.internalPosition : undefined;
    const line = position ? `:${current.sql.slice(0, Number(position)).split('\n').length}` : '';
    throw new MigrationFailed(current, line, messageOf(error));
  }
}

/** Applies those that `choose` picks for the database's history. The caller holds the lock. */
export async function migrate(owner: pg.Client, choose: (applied: Applied[]) => Migration[]): Promise<string[]> {
  await owner.query(HISTORY);
  const chosen = choose(await readApplied(owner));
  const changes: Migration[][] = [];
  for (const migration of chosen) {
    const last = changes.at(-1);
    if (migration.part > 1 && last?.[0]?.stamp === migration.stamp) last.push(migration);
    else changes.push([migration]);
  }
  for (const parts of changes) await applyTogether(owner, parts);
  return chosen.map(({ name }) => name);
}
