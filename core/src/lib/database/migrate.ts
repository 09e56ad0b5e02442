import { createHash, randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import pg from 'pg';
import { decodeText } from '@/lib/core/decode-text';
import { messageOf, SetupError } from '@/lib/core/setup-error';

export interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

export class MigrationFailed extends SetupError {
  public readonly migration: string;
  /** In PostgreSQL's words. */
  public readonly reason: string;

  public constructor(migration: string, line: string, reason: string) {
    super(
      `${fileOf(migration)}${line} failed and was rolled back: ${reason}. Correct that file, or take a generated one back with \`npm run generate -- undo\`.`,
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

export function readMigrations(root: string): Migration[] {
  const folder = path.join(root, 'prisma/migrations');
  return readdirSync(folder)
    .sort()
    .filter((name) => existsSync(path.join(folder, name, 'migration.sql')))
    .map((name) => {
      const sql = decodeText(readFileSync(path.join(folder, name, 'migration.sql')), fileOf(name));
      return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
    });
}

function fileOf(name: string): string {
  return `prisma/migrations/${name}/migration.sql`;
}

export async function findPending(owner: pg.Client, migrations: Migration[]): Promise<Migration[]> {
  const { rows } = await owner.query<{ name: string; checksum: string }>(
    'SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1',
  );
  const pending = new Map(migrations.map((migration) => [migration.name, migration]));
  for (const { name, checksum } of rows) {
    const onDisk = pending.get(name);
    if (!onDisk) {
      throw new SetupError(
        `${fileOf(name)} was applied to this database but is missing from disk. Restore it, or check out the code that has it.`,
      );
    }
    if (onDisk.checksum !== checksum) {
      throw new SetupError(
        `${fileOf(name)} was edited after it was applied. Restore it, and put the change in a new migration.`,
      );
    }
    pending.delete(name);
  }
  return [...pending.values()];
}

async function apply(owner: pg.Client, { name, sql, checksum }: Migration): Promise<void> {
  try {
    await owner.query('BEGIN');
    // EXECUTE refuses COMMIT and ROLLBACK, so hand-written SQL cannot leave a migration half applied.
    await owner.query(`DO ${pg.escapeLiteral(`BEGIN EXECUTE ${pg.escapeLiteral(sql)}; END`)}`);
    await owner.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, clock_timestamp(), 1)`,
      [randomUUID(), checksum, name],
    );
    await owner.query('COMMIT');
  } catch (error) {
    await owner.query('ROLLBACK').catch(() => undefined);
    const position = error instanceof pg.DatabaseError ? error.internalPosition : undefined;
    const line = position ? `:${sql.slice(0, Number(position)).split('\n').length}` : '';
    throw new MigrationFailed(name, line, messageOf(error));
  }
}

/** Applies every migration not yet applied, even one older than the last. The caller holds the lock. */
export async function migrate(owner: pg.Client, migrations: Migration[]): Promise<string[]> {
  await owner.query(HISTORY);
  const pending = await findPending(owner, migrations);
  for (const migration of pending) await apply(owner, migration);
  return pending.map(({ name }) => name);
}
