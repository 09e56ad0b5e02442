import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { messageOf, SetupError } from '@/lib/core/setup-error';
import type { DatabaseAccess } from '@/lib/core/sql/connections';
import { migrate, pendingAfter } from './migrate.js';
import type { MigrationPlan } from './migration-plan.js';
import { assertOwnSessions } from './pooler.js';
import { admitRoles, admitSystemRole, assertRolesAreBound, ensureRoles } from './roles.js';

export interface PreparedDatabase extends DatabaseAccess {
  secret: string;
  /** Changes when a backup is restored, which takes the data back in time. */
  epoch: string;
  applied: string[];
}

/** The lock that Prisma's own tools take. It is released with the connection. */
export const MIGRATION_LOCK = 72707369;

export async function connectAsOwner(connectionString: string): Promise<pg.Client> {
  try {
    const client = new pg.Client({ connectionString, connectionTimeoutMillis: 10_000 });
    // The query in flight reports it.
    client.on('error', () => undefined);
    await client.connect();
    return client;
  } catch (error) {
    throw new SetupError(`Cannot connect to the database in DATABASE_URL: ${messageOf(error)}.`);
  }
}

export async function assertSupported(owner: pg.Client): Promise<void> {
  const { rows } = await owner.query<{ version: number; encoding: string; remedy: string | null }>(
    `SELECT current_setting('server_version_num')::int / 10000 AS version, current_setting('server_encoding') AS encoding,
       CASE WHEN NOT has_database_privilege(current_database(), 'CREATE')
         THEN format('ALTER DATABASE %I OWNER TO %I;', current_database(), current_user) END AS remedy`,
  );
  const { version = 0, encoding, remedy } = rows[0] ?? {};
  if (version < 15) throw new SetupError(`DATABASE_URL names PostgreSQL ${version}; 15 or later is needed.`);
  if (encoding !== 'UTF8')
    throw new SetupError(`The database in DATABASE_URL is encoded in ${encoding}; UTF8 is needed.`);
  if (remedy) throw new SetupError(`The user in DATABASE_URL must own the database. Have a superuser run: ${remedy}`);
}

async function keptSecret(owner: pg.Client, name: string): Promise<string> {
  const { rows } = await owner.query<{ value: string }>(
    `INSERT INTO nexus.secret VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET name = $1 RETURNING value`,
    [name, randomBytes(32).toString('base64url')],
  );
  return (rows[0] as { value: string }).value;
}

/** The way into a database that start-up has prepared. It migrates nothing. */
export async function reachDatabase(url: string): Promise<DatabaseAccess> {
  const owner = await connectAsOwner(url);
  return { url, roles: await ensureRoles(owner).finally(() => owner.end()) };
}

/** All that start-up does as the owner: check the server, migrate under a lock, set up and check the roles. */
export async function prepareDatabase(
  url: string,
  plan: MigrationPlan | Promise<MigrationPlan>,
): Promise<PreparedDatabase> {
  const migrations = await plan;
  const owner = await connectAsOwner(url);
  try {
    const probe = await connectAsOwner(url);
    await assertOwnSessions(owner, probe).finally(() => probe.end());
    await assertSupported(owner);
    await owner.query(`SET search_path = public; SELECT pg_advisory_lock(${MIGRATION_LOCK})`);
    const roles = await ensureRoles(owner);
    const applied = await migrate(owner, (history) => pendingAfter(history, migrations));
    await admitRoles(owner, roles);
    await admitSystemRole(owner, roles);
    await assertRolesAreBound(owner, roles);
    return {
      url,
      roles,
      applied,
      secret: await keptSecret(owner, 'platform'),
      epoch: await keptSecret(owner, 'epoch'),
    };
  } catch (error) {
    throw error instanceof pg.DatabaseError ? new SetupError(`Cannot set up the database: ${error.message}.`) : error;
  } finally {
    await owner.end();
  }
}
