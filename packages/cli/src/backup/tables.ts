import pg from 'pg';
import { SetupError } from '@/lib/core/setup-error';
import type { Table } from './manifest.js';

const quote = pg.escapeIdentifier;

export const nameOf = ({ schema, name }: Table): string => `${quote(schema)}.${quote(name)}`;
export const columnsOf = ({ columns }: Table): string => columns.map(quote).join();

/** So that values read the same on every server, and nothing gives up on a large table. */
export const SESSION = `SET TimeZone = 'UTC'; SET DateStyle = 'ISO'; SET IntervalStyle = 'postgres'; SET extra_float_digits = 3;
  SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0; SET row_security = off; SET search_path = public`;

/** Whoever owns them, the tables in these schemas are the installation's. */
export const OUR_SCHEMAS = `SELECT oid FROM pg_namespace WHERE nspname !~ '^(pg_|information_schema$)'
  AND (nspname IN ('public', 'nexus', 'pgboss') OR pg_get_userbyid(nspowner) = current_user)`;

interface Found extends Table {
  owner: string;
  ours: boolean;
  readable: boolean;
}

/** All but the list of migrations, the queue's passing statistics and extensions' own. Partitions go through their parent. */
async function findTables(owner: pg.Client): Promise<Found[]> {
  const { rows } = await owner.query<Found>(`
    SELECT nspname AS schema, relname AS name, array(
        SELECT attname::text FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum) AS columns,
      pg_get_userbyid(relowner) AS owner, pg_get_userbyid(relowner) = current_user OR n.oid IN (${OUR_SCHEMAS}) AS ours,
      has_schema_privilege(n.oid, 'USAGE') AND has_table_privilege(c.oid, 'SELECT') AND NOT row_security_active(c.oid) AS readable
    FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
    WHERE relkind IN ('r', 'p') AND NOT relispartition
      AND nspname !~ '^(pg_|information_schema$)' AND (nspname, relname) NOT IN (('public', '_prisma_migrations'), ('pgboss', 'queue_stats'))
      AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = c.oid AND classid = 'pg_class'::regclass AND deptype = 'e')
    ORDER BY 1, 2`);
  return rows;
}

/** Refuses when there is one of which it could not read every row. */
export async function tablesIn(owner: pg.Client): Promise<Table[]> {
  const tables = (await findTables(owner)).filter(({ ours }) => ours);
  const closed = tables.filter(({ readable }) => !readable);
  if (closed.length === 0) return tables.map(({ schema, name, columns }) => ({ schema, name, columns }));
  const user = quote((await owner.query<{ name: string }>('SELECT current_user AS name')).rows[0]?.name ?? '');
  const names = closed.map((table) => `${nameOf(table)}, which ${table.owner} owns`).join('; ');
  const remedy = closed.map((table) => `ALTER TABLE ${nameOf(table)} OWNER TO ${user}, NO FORCE ROW LEVEL SECURITY;`);
  throw new SetupError(
    `A backup would not be complete: the user in DATABASE_URL cannot read all of ${names}. Move another program's table to a schema of its own. For one of ours, have a superuser run: ${remedy.join(' ')}`,
  );
}

/** The schemas of other programs that share the database. */
export async function foreignSchemasIn(owner: pg.Client): Promise<string[]> {
  return [...new Set((await findTables(owner)).flatMap(({ ours, schema }) => (ours ? [] : schema)))];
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
