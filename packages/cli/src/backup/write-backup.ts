import { createHash } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { isDeepStrictEqual } from 'node:util';
import { finished, pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { ZipFile } from 'yazl';
import { SetupError } from '@/lib/core/setup-error';
import { BACKUP_LOCK } from '@/lib/core/storage/deleting';
import type { StorageProvider } from '@/lib/core/storage/index';
import { readApplied } from '@/lib/database/migration-history';
import { progress, step } from '../terminal.js';
import { entryOf, FILES, FORMAT, MANIFEST, type Manifest, type Table } from './manifest.js';
import { columnsOf, keptSecretIn, nameOf, OUR_SCHEMAS, SESSION, storageKeysIn, tablesIn } from './tables.js';

interface Source {
  owner: pg.Client;
  storage: StorageProvider;
  secret: string | undefined;
}

type Written = Manifest & { missing: number };
type Add = (name: string, bytes: AsyncIterable<Uint8Array>, compress: boolean) => Promise<void>;

/** The locks come first. A table that a migration rewrote between the snapshot and its lock would read as empty. */
async function takeSnapshot(owner: pg.Client): Promise<Table[]> {
  const expected = await tablesIn(owner);
  await owner.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
  const tables = await owner.query(`LOCK ${expected.map(nameOf).join()} IN ACCESS SHARE MODE`).then(
    () => tablesIn(owner),
    // A migration has just dropped one.
    (error: Error & { code?: string }) => (error.code === '42P01' ? [] : Promise.reject(error)),
  );
  if (isDeepStrictEqual(tables, expected)) return tables;
  await owner.query('ROLLBACK');
  return takeSnapshot(owner);
}

/** From one snapshot. Writers are not held up, but a migration waits. */
async function addTables({ owner, secret }: Source, add: Add): Promise<[Omit<Manifest, 'digests'>, string[]]> {
  const kept = await keptSecretIn(owner);
  if (!kept) throw new SetupError('Nexus has never started on this database, so there is nothing to back up.');
  const tables = await takeSnapshot(owner);
  const rows = async <Row extends pg.QueryResultRow>(text: string): Promise<Row[]> =>
    (await owner.query<Row>(text)).rows;
  const about = {
    format: FORMAT,
    createdAt: new Date().toISOString(),
    migrations: (await readApplied(owner)).map(({ name, checksum }) => ({ name, checksum })),
    secret: secret ?? kept,
    tables,
    sequences: await rows<Manifest['sequences'][number]>(
      `SELECT format('%I.%I', schemaname, sequencename) AS name, last_value::text AS value FROM pg_sequences
       WHERE (sequenceowner = current_user OR to_regnamespace(quote_ident(schemaname)) IN (${OUR_SCHEMAS})) AND last_value IS NOT NULL`,
    ),
  };
  const tell = progress();
  for (const [at, table] of tables.entries()) {
    tell(`${table.name}, ${at + 1} of ${tables.length}`);
    const copy = owner.query(copyTo(`COPY (SELECT ${columnsOf(table)} FROM ${nameOf(table)}) TO STDOUT`));
    // When the archive fails first, closing the connection fails this too, with nobody left to hear it.
    copy.on('error', () => undefined);
    await add(entryOf(table), copy, true);
  }
  const keys = await storageKeysIn(owner);
  await owner.query('COMMIT');
  return [about, keys];
}

/** After the tables, so it has every file that they name. Most are compressed already. */
async function addFiles({ storage }: Source, add: Add): Promise<void> {
  const tell = progress();
  let count = 0;
  for await (const key of storage.list()) {
    const bytes = await storage.get(key);
    if (bytes) await add(FILES + key, bytes, false);
    tell(`${++count} files`);
  }
}

/** The file is there only once it is whole, and only its owner can read it. `missing` counts files that the storage lacks. */
export async function writeBackup(source: Source, file: string): Promise<Written> {
  const [zip, partial, digests] = [new ZipFile(), `${file}.${process.pid}.partial`, {} as Manifest['digests']];
  const output = zip.outputStream as Readable;
  zip.on('error', (error: Error) => output.destroy(error));
  const written = pipeline(output, createWriteStream(partial, { mode: 0o600, flush: true }));
  const add: Add = async (name, bytes, compress) => {
    const hash = createHash('sha256');
    const stream = Readable.from(bytes).map((chunk: Uint8Array) => (hash.update(chunk), chunk));
    zip.addReadStream(stream, name, { compress, forceZip64Format: true });
    await finished(stream);
    digests[name] = hash.digest('hex');
  };
  async function fill(): Promise<Written> {
    await source.owner.query(`${SESSION}; SELECT pg_advisory_lock(${BACKUP_LOCK})`);
    const [about, keys] = await step('Copying the database', () => addTables(source, add));
    await step('Copying the files', () => addFiles(source, add));
    // If the connection has gone, so has its lock, and a file may have been deleted meanwhile.
    await source.owner.query('SELECT');
    const manifest = { ...about, digests };
    zip.addBuffer(Buffer.from(JSON.stringify(manifest)), MANIFEST);
    zip.end();
    return { ...manifest, missing: keys.filter((key) => !digests[FILES + key]).length };
  }
  try {
    const [manifest] = await Promise.all([fill(), written]);
    await rename(partial, file);
    return manifest;
  } catch (error) {
    output.destroy();
    await written.catch(() => undefined);
    await rm(partial, { force: true });
    throw error;
  }
}
