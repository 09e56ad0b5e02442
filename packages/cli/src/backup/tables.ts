import pg from 'pg';
import type { Table } from './manifest.js';

const quote = pg.escapeIdentifier;

export const nameOf = ({ schema, name }: Table): string => `${quote(schema)}.${quote(name)}`;
export const columnsOf = ({ columns }: Table): string => columns.map(quote).join();

/** So that values read the same on every server, and nothing gives up on a large table. */
export const SESSION = `SET TimeZone = 'UTC'; SET DateStyle = 'ISO'; SET IntervalStyle = 'postgres'; SET extra_float_digits = 3;
  SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0; SET row_security = off; SET search_path = public`;

/** The owner's own, but for the list of migrations and the queue's passing statistics. Partitions go through their parent. */
export async function tablesIn(owner: pg.Client): Promise<Table[]> {
  const { rows } = await owner.query<Table>(`
    SELECT nspname AS schema, relname AS name, array(
      SELECT attname::text FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum) AS columns
    FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
    WHERE relkind IN ('r', 'p') AND NOT relispartition AND pg_get_userbyid(relowner) = current_user
      AND nspname !~ '^(pg_|information_schema$)' AND (nspname, relname) NOT IN (('public', '_prisma_migrations'), ('pgboss', 'queue_stats'))
      AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = c.oid AND classid = 'pg_class'::regclass AND deptype = 'e')
    ORDER BY 1, 2`);
  return rows;
}

/** Undefined for a database that Nexus has never started on. */
export async function keptSecretIn(owner: pg.Client): Promise<string | undefined> {
  const { rowCount } = await owner.query(`SELECT WHERE to_regclass('nexus.secret') IS NOT NULL`);
  if (!rowCount) return undefined;
  return (await owner.query<{ value: string }>(`SELECT value FROM nexus.secret WHERE name = 'platform'`)).rows[0]
    ?.value;
}

/** The stored files that rows need. A table names its own with the comment `nexus:files <a query for their keys>`. */
export async function storageKeysIn(owner: pg.Client): Promise<string[]> {
  const { rows } = await owner.query<{ text: string }>(
    `SELECT substr(description, 13) AS text FROM pg_description JOIN pg_class c ON c.oid = objoid
     WHERE classoid = 'pg_class'::regclass AND starts_with(description, 'nexus:files ') AND pg_get_userbyid(relowner) = current_user`,
  );
  const keys: string[][] = [];
  for (const { text } of rows) keys.push((await owner.query<[string]>({ text, rowMode: 'array' })).rows.flat());
  return keys.flat();
}
