import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { SetupError } from '@/lib/core/setup-error';
import type { StorageProvider } from '@/lib/core/storage/index';
import { migrate, type Migration } from '@/lib/database/migrate';
import { assertSupported, MIGRATION_LOCK } from '@/lib/database/prepare-database';
import { ensureRoles } from '@/lib/database/roles';
import { progress, step } from '../terminal.js';
import { entryOf, FILES, type Manifest } from './manifest.js';
import type { Archive } from './reading.js';
import { columnsOf, keptSecretIn, nameOf, SESSION, tablesIn } from './tables.js';

/** Those that had been applied, in that order. The tables are made from this checkout, so an archive holds no SQL to run. */
export function migrationsOf({ migrations }: Manifest, onDisk: Migration[]): Migration[] {
  return migrations.map(({ name, checksum }) => {
    const found = onDisk.find((one) => one.name === name && one.checksum === checksum);
    if (!found)
      throw new SetupError(
        `The backup needs the migration ${name}, which this checkout lacks. Use the code that made it, or later code.`,
      );
    return found;
  });
}

/** One transaction. Foreign keys are made anew at its end, which checks them, so the order of the tables cannot matter. */
async function fillTables(owner: pg.Client, { manifest, read }: Archive): Promise<string[]> {
  await owner.query('BEGIN');
  const present = (await tablesIn(owner)).map(nameOf);
  const [tables, strays] = [true, false].map((wanted) =>
    manifest.tables.filter((table) => present.includes(nameOf(table)) === wanted),
  );
  const names = tables?.map(nameOf) ?? [];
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
  const tell = progress();
  for (const [at, table] of tables?.entries() ?? []) {
    tell(`${table.name}, ${at + 1} of ${names.length}`);
    await pipeline(
      await read(entryOf(table)),
      owner.query(copyFrom(`COPY ${nameOf(table)} (${columnsOf(table)}) FROM STDIN`)),
    );
  }
  await owner.query([...keys.map(({ adding }) => adding), ...triggers('ENABLE')].join(';'));
  for (const { name, value } of manifest.sequences)
    await owner.query('SELECT setval(to_regclass($1), $2)', [name, value]);
  await owner.query(`UPDATE nexus.secret SET value = $1 WHERE name = 'platform'`, [manifest.secret]);
  await owner.query(`DELETE FROM nexus.secret WHERE name = 'epoch'; COMMIT; ANALYZE ${names.join()}`);
  return strays?.map(nameOf) ?? [];
}

async function fillStorage(storage: StorageProvider, { manifest, read }: Archive): Promise<void> {
  const [tell, names] = [progress(), Object.keys(manifest.digests).filter((name) => name.startsWith(FILES))];
  for (const [at, name] of names.entries()) {
    await storage.put(name.slice(FILES.length), await read(name));
    tell(`${at + 1} of ${names.length}`);
  }
}

/** The rows come last and all at once, so one that was cut short can simply be run again. Gives the tables that no migration makes. */
export async function restoreBackup(
  archive: Archive,
  migrations: Migration[],
  owner: pg.Client,
  storage: StorageProvider,
): Promise<string[]> {
  await assertSupported(owner);
  await owner.query(`${SESSION}; SELECT pg_advisory_lock(${MIGRATION_LOCK})`);
  if (await keptSecretIn(owner))
    throw new SetupError(
      'This database is in use, and a restore never replaces data. Give it an empty one, with a new DATABASE_URL or NEXUS_DATA_DIR.',
    );
  await ensureRoles(owner);
  await step('Making the tables', () => migrate(owner, migrations));
  await step('Restoring the files', () => fillStorage(storage, archive));
  return step('Restoring the rows', () => fillTables(owner, archive));
}
