import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { messageOf, SetupError } from '@/lib/core/setup-error';
import { openClient } from '@/lib/core/sql/clients';
import type { DatabaseAccess, Roles } from '@/lib/core/sql/connections';
import { LOCK_TIMEOUT, LockWaits } from './lock-waits.js';
import { migrate, unfinishedOf } from './migrate.js';
import { aheadBy, pendingAfter, readApplied } from './migration-history.js';
import type { MigrationPlan } from './migration-plan.js';
import { assertOwnSessions } from './pooler.js';
import { assertRolesAreBound, ensureRoles, missingGrants } from './roles.js';

export interface PreparedDatabase extends DatabaseAccess {
  secret: string;
  /** Changes when a backup is restored, which takes the data back in time. */
  epoch: string;
  applied: string[];
  /** Migrations that later code has applied. */
  ahead?: string[];
}

const CERTIFICATE = /CERT|SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/;
const WAYS_OUT =
  ' Unlike psql, Nexus checks the certificate and its name under every sslmode. Add sslrootcert=/path/to/ca.pem to the address to trust its issuer, or uselibpqcompat=true to give sslmode the meaning that it has in psql.';

export async function connectAsOwner(connectionString: string, name = 'nexus'): Promise<pg.Client> {
  try {
    return await openClient(connectionString, { connectionTimeoutMillis: 10_000, application_name: name });
  } catch (error) {
    const advice = CERTIFICATE.test((error as { code?: string }).code ?? '') ? WAYS_OUT : '';
    throw new SetupError(`Cannot connect to the database in DATABASE_URL: ${messageOf(error)}.${advice}`);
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

async function needsWork(owner: pg.Client, plan: MigrationPlan): Promise<boolean> {
  const history = await readApplied(owner);
  if (pendingAfter(history, plan).length + unfinishedOf(history, plan.known).length > 0) return true;
  return (await missingGrants(owner, await ensureRoles(owner))) !== '';
}

async function grant(owner: pg.Client, roles: Roles): Promise<void> {
  const sql = await missingGrants(owner, roles);
  // Several statements in one message are one transaction.
  if (sql) await owner.query(`SET LOCAL lock_timeout = '${LOCK_TIMEOUT}'; ${sql}`);
}

/** All that start-up does as the owner: check the server, migrate under a lock, set up and check the roles. */
export async function prepareDatabase(
  url: string,
  plan: MigrationPlan | Promise<MigrationPlan>,
  print: (line: string) => void = () => undefined,
): Promise<PreparedDatabase> {
  const migrations = await plan;
  const owner = await connectAsOwner(url);
  try {
    const probe = await connectAsOwner(url);
    await assertOwnSessions(owner, probe).finally(() => probe.end());
    await assertSupported(owner);
    await owner.query('SET search_path = public; SET statement_timeout = 0');
    const waits = new LockWaits(owner, url, print);
    // With nothing to do it takes no lock, so that an old server can start again while a new one migrates.
    const isLocked = await waits.lock(() => needsWork(owner, migrations));
    const roles = await ensureRoles(owner);
    // After each change too: running servers may come to need a new table through a policy, while a later change waits.
    const admit = (): Promise<void> => waits.retry('Opening the new tables', () => grant(owner, roles));
    const applied = isLocked
      ? await migrate(owner, waits, migrations.known, (history) => pendingAfter(history, migrations), admit)
      : [];
    if (isLocked) await admit();
    await assertRolesAreBound(owner, roles);
    return {
      url,
      roles,
      applied,
      ahead: aheadBy(await readApplied(owner), migrations),
      secret: await keptSecret(owner, 'platform'),
      epoch: await keptSecret(owner, 'epoch'),
    };
  } catch (error) {
    throw error instanceof pg.DatabaseError ? new SetupError(`Cannot set up the database: ${error.message}.`) : error;
  } finally {
    await owner.end();
  }
}
