import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { SetupError } from '@/lib/core/setup-error';
import type { StorageProvider } from '@/lib/core/storage/index';
import type { LockWaits } from '@/lib/database/lock-waits';
import { migrate } from '@/lib/database/migrate';
import { moduleOf, type Applied } from '@/lib/database/migration-history';
import type { Migration } from '@/lib/database/migration-files';
import type { MigrationPlan } from '@/lib/database/migration-plan';
import { assertSupported } from '@/lib/database/prepare-database';
import { ensureRoles } from '@/lib/database/roles';
import { progress, step } from '../terminal.js';
import { entryOf, FILES, type Manifest, type Table } from './manifest.js';
import type { Archive } from './open-backup.js';
import { columnsOf, keptSecretIn, nameOf, SESSION, tablesIn } from './tables.js';

/** Those that had been applied, in that order. The tables are made from this checkout, so an archive holds no SQL to run. */
export function migrationsOf({ migrations }: Manifest, { known }: MigrationPlan): Migration[] {
  return migrations.flatMap(({ name, checksum }) => {
    const found = known.find((one) => one.name === name && one.checksum === checksum);
    if (found) return found;
    // The project has removed that module since, and its tables with it.
    if (known.some(({ removes }) => removes.includes(moduleOf({ name }) ?? ''))) return [];
    throw new SetupError(
      `The backup needs the migration ${name}, which this checkout lacks. Use the code that made it, or later code.`,
    );
  });
}

/** The tables that its migrations make and that it does not hold. The first release left out one that another role owned. */
export function tablesLackedBy({ tables }: Manifest, migrations: Migration[]): string[] {
  const sql = migrations.map((migration) => migration.sql).join('\n');
  const made = [...sql.matchAll(/^CREATE TABLE (?:nexus\.(\w+)|"(\w+)") \(/gm)].map(
    ([, own, other]) => own ?? other ?? '',
  );
  const movings = sql.split(';').filter((statement) => /DROP\s+TABLE|RENAME\s+TO|SET\s+SCHEMA/i.test(statement));
  return [...new Set(made)].filter(
    (name) =>
      !tables.some((table) => table.name === name) &&
      !movings.some((statement) => new RegExp(`\\b${name}\\b`).test(statement)),
  );
}

/** A restore that was cut short has applied the first of them. */
function restOf(migrations: Migration[], applied: Applied[]): Migration[] {
  if (applied.every(({ name }, at) => migrations[at]?.name === name)) return migrations.slice(applied.length);
  throw new SetupError('This database has other migrations than the backup. Give the restore an empty one.');
}

/** A removed module may have added columns to a table that stays. They are there just while the rows are read in. */
async function copyRows(owner: pg.Client, table: Table, unknown: string[], rows: Readable): Promise<void> {
  const extra = unknown.map(pg.escapeIdentifier);
  for (const column of extra) await owner.query(`ALTER TABLE ${nameOf(table)} ADD ${column} text`);
  await pipeline(rows, owner.query(copyFrom(`COPY ${nameOf(table)} (${columnsOf(table)}) FROM STDIN`)));
  for (const column of extra) await owner.query(`ALTER TABLE ${nameOf(table)} DROP ${column}`);
}

/** One transaction. Foreign keys are made anew at its end, which checks them, so the order of the tables cannot matter. */
async function fillTables(owner: pg.Client, { manifest, read }: Archive): Promise<string[]> {
  await owner.query('BEGIN');
  const made = new Map((await tablesIn(owner)).map((table) => [nameOf(table), table]));
  const [tables, strays] = [true, false].map((wanted) =>
    manifest.tables.filter((table) => made.has(nameOf(table)) === wanted),
  );
  // Those that the archive lacks too, since their keys would be in the way.
  const names = [...made.keys()];
  const { rows: keys } = await owner.query<{ dropping: string; adding: string }>(
    `SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS dropping,
       format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS adding
     FROM pg_constraint WHERE contype = 'f' AND conparentid = 0
       AND conrelid IN (SELECT coalesce(relid, name) FROM unnest($1::regclass[]) name LEFT JOIN pg_partition_tree(name) ON true)`,
    [names],
  );
  const triggers = (verb: string): string[] => names.map((name) => `ALTER TABLE ${name} ${verb} TRIGGER USER`);
  await owner.query(
    [...keys.map(({ dropping }) => dropping), ...triggers('DISABLE'), `TRUNCATE ${names.join()}`].join(';'),
  );
  const [tell, leftOut] = [progress(), strays?.map(nameOf) ?? []];
  for (const [at, table] of tables?.entries() ?? []) {
    tell(`${table.name}, ${at + 1} of ${tables?.length}`);
    const columns = made.get(nameOf(table))?.columns ?? [];
    const extra = table.columns.filter((column) => !columns.includes(column));
    await copyRows(owner, table, extra, await read(entryOf(table)));
    leftOut.push(...extra.map((column) => `${nameOf(table)}.${pg.escapeIdentifier(column)}`));
  }
  await owner.query([...keys.map(({ adding }) => adding), ...triggers('ENABLE')].join(';'));
  for (const { name, value } of manifest.sequences)
    await owner.query('SELECT setval(to_regclass($1), $2)', [name, value]);
  await owner.query(`UPDATE nexus.secret SET value = $1 WHERE name = 'platform'`, [manifest.secret]);
  await owner.query(`DELETE FROM nexus.secret WHERE name = 'epoch'; COMMIT; ANALYZE ${names.join()}`);
  return leftOut;
}

async function fillStorage(storage: StorageProvider, { manifest, read }: Archive): Promise<void> {
  const [tell, names] = [progress(), Object.keys(manifest.digests).filter((name) => name.startsWith(FILES))];
  for (const [at, name] of names.entries()) {
    await storage.put(name.slice(FILES.length), await read(name));
    tell(`${at + 1} of ${names.length}`);
  }
}

/** The rows come last and all at once, so one that was cut short can simply be run again. Gives the tables and columns that no migration makes. */
export async function restoreBackup(
  archive: Archive,
  migrations: Migration[],
  owner: pg.Client,
  waits: LockWaits,
  storage: StorageProvider,
): Promise<string[]> {
  await assertSupported(owner);
  await owner.query(SESSION);
  await waits.lock();
  if (await keptSecretIn(owner))
    throw new SetupError(
      'This database is in use, and a restore never replaces data. Give it an empty one, with a new DATABASE_URL or NEXUS_DATA_DIR.',
    );
  await ensureRoles(owner);
  await step('Making the tables', () => migrate(owner, waits, migrations, (applied) => restOf(migrations, applied)));
  await step('Restoring the files', () => fillStorage(storage, archive));
  return step('Restoring the rows', () => fillTables(owner, archive));
}
