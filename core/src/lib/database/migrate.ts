import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { isSetupError, messageOf, SetupError } from '@/lib/core/setup-error';
import { onlyAdds } from './additive.js';
import { buildIndex, concurrentIndexesIn, dropIndex, withoutConcurrentIndexes } from './concurrent-indexes.js';
import { LOCK_TIMEOUT, type LockWaits } from './lock-waits.js';
import { FIRST_RELEASE, type Migration } from './migration-files.js';
import { readApplied, type Applied } from './migration-history.js';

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

const RECORD = `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, logs, applied_steps_count)
  SELECT $1, $2, $3, greatest(clock_timestamp(), max(finished_at) + '1 microsecond'), $4, $5 FROM _prisma_migrations`;

const reasonOf = (error: unknown): string =>
  // Which values clash is what the operator needs to know.
  error instanceof pg.DatabaseError && error.code === '23505' && error.detail
    ? `${error.message}: ${error.detail.replace(/\.$/, '')}`
    : messageOf(error);

async function applyOne(
  owner: pg.Client,
  { sql, stamp, name, checksum, additive: declared }: Migration,
): Promise<void> {
  // EXECUTE refuses COMMIT and ROLLBACK, so hand-written SQL cannot leave a migration half applied.
  const run = (): Promise<unknown> =>
    owner.query(`DO ${pg.escapeLiteral(`BEGIN EXECUTE ${pg.escapeLiteral(withoutConcurrentIndexes(sql))}; END`)}`);
  // No code is older than the first release.
  const known = stamp <= FIRST_RELEASE ? false : declared;
  const additive = known === undefined ? await onlyAdds(owner, run) : await run().then(() => known);
  const isWhole = concurrentIndexesIn(sql).every(({ first }) => first);
  await owner.query(RECORD, [randomUUID(), checksum, name, additive ? 'additive' : null, Number(isWhole)]);
}

async function applyTogether(owner: pg.Client, waits: LockWaits, parts: Migration[]): Promise<void> {
  let current = parts[0] as Migration;
  const built = [];
  try {
    for (current of parts)
      for (const index of concurrentIndexesIn(current.sql).filter(({ first }) => first))
        if (await waits.retry(current.file, () => buildIndex(owner, index))) built.push(index);
    await waits.retry(current.file, async () => {
      try {
        await owner.query(`BEGIN; SET LOCAL lock_timeout = '${LOCK_TIMEOUT}'`);
        for (current of parts) await applyOne(owner, current);
        await owner.query('COMMIT');
      } catch (error) {
        await owner.query('ROLLBACK').catch(() => undefined);
        throw error;
      }
    });
  } catch (error) {
    if (isSetupError(error)) throw error;
    for (const index of built) await dropIndex(owner, index).catch(() => undefined);
    const position = error instanceof pg.DatabaseError ? error.internalPosition : undefined;
    const before = withoutConcurrentIndexes(current.sql).slice(0, Number(position));
    throw new MigrationFailed(current, position ? `:${before.split('\n').length}` : '', reasonOf(error));
  }
}

async function finish(owner: pg.Client, waits: LockWaits, { sql, file, name }: Migration): Promise<void> {
  const indexes = concurrentIndexesIn(sql).filter(({ first }) => !first);
  for (const index of indexes)
    await waits
      .retry(`The index ${index.name} of ${file}`, () => buildIndex(owner, index))
      .catch((error: unknown) => {
        throw new SetupError(
          `${file} is applied, but its index ${index.name} cannot be built: ${reasonOf(error)}. The next start tries that again.`,
        );
      });
  if (indexes.length > 0)
    await owner.query('UPDATE _prisma_migrations SET applied_steps_count = 1 WHERE migration_name = $1', [name]);
}

export const unfinishedOf = (applied: Applied[], known: Migration[]): Migration[] =>
  applied.flatMap(({ name, unfinished }) => {
    const found = unfinished ? known.find((migration) => migration.name === name) : undefined;
    return found && concurrentIndexesIn(found.sql).length > 0 ? found : [];
  });

/** Applies those of `known` that `choose` picks for the database's history. The caller holds the lock. */
export async function migrate(
  owner: pg.Client,
  waits: LockWaits,
  known: Migration[],
  choose: (applied: Applied[]) => Migration[],
  /** Follows each change to a database that is not new. */
  afterEach?: () => Promise<void>,
): Promise<string[]> {
  await owner.query(HISTORY);
  const applied = await readApplied(owner);
  const chosen = choose(applied);
  for (const migration of unfinishedOf(applied, known)) await finish(owner, waits, migration);
  const changes: Migration[][] = [];
  for (const migration of chosen) {
    const last = changes.at(-1);
    if (migration.part > 1 && last?.[0]?.stamp === migration.stamp) last.push(migration);
    else changes.push([migration]);
  }
  for (const parts of changes) {
    await applyTogether(owner, waits, parts);
    if (applied.length > 0) await afterEach?.();
    for (const migration of parts) await finish(owner, waits, migration);
  }
  return chosen.map(({ name }) => name);
}
