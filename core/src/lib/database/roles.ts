import pg from 'pg';
import { messageOf, SetupError } from '@/lib/core/setup-error';
import type { Roles } from '@/lib/core/sql/connections';

const quote = pg.escapeIdentifier;

/** Roles belong to the whole server, so they are named after their owner: two owners never share one. */
export async function ensureRoles(owner: pg.Client): Promise<Roles> {
  const { rows } = await owner.query<{ name: string }>('SELECT current_user AS name');
  const name = rows[0]?.name ?? '';
  const roles = { app: `${name.slice(0, 56)}_app`, system: `${name.slice(0, 56)}_system` };

  for (const role of Object.values(roles)) {
    const usable = (): Promise<boolean> =>
      owner.query(`SET ROLE ${quote(role)}; RESET ROLE`).then(
        () => true,
        () => false,
      );
    if (await usable()) continue;
    const exists = await owner.query('SELECT FROM pg_roles WHERE rolname = $1', [role]);
    const sql = `${exists.rowCount ? '' : `CREATE ROLE ${quote(role)} NOLOGIN; `}GRANT ${quote(role)} TO ${quote(name)};`;
    try {
      await owner.query(sql);
    } catch (error) {
      // A process on another database of this server may have just made it.
      if (await usable()) continue;
      throw new SetupError(
        `The user in DATABASE_URL cannot set up the role ${role} (${messageOf(error)}). Give it CREATEROLE, or have a superuser run: ${sql}`,
      );
    }
  }
  return roles;
}

/** The SQL that opens new tables to both roles. Their names differ between installations, so no migration can do this. */
async function forBoth(owner: pg.Client, roles: Roles): Promise<string[]> {
  const both = `${quote(roles.app)}, ${quote(roles.system)}`;
  const { rows } = await owner.query<{ name: string }>(
    `SELECT c.oid::regclass::text AS name FROM pg_class c
     WHERE c.relnamespace IN ('public'::regnamespace, to_regnamespace('nexus')) AND c.relrowsecurity AND NOT EXISTS (
       SELECT FROM pg_policy p JOIN pg_roles r ON r.oid = ANY (p.polroles) WHERE p.polrelid = c.oid AND r.rolname = $1)`,
    [roles.system],
  );
  if (rows.length === 0) return [];
  const grants = rows.map(
    ({ name }) => `GRANT SELECT, INSERT, UPDATE, DELETE ON ${name} TO ${both};
      DROP POLICY IF EXISTS nexus_system ON ${name};
      CREATE POLICY nexus_system ON ${name} TO ${quote(roles.system)} USING (true);`,
  );
  return [`GRANT USAGE ON SCHEMA public, nexus TO ${both};`, ...grants];
}

/** The same for the schemas with the comment `nexus:system`, which hold libraries' own tables, and the system role alone. */
async function forSystem(owner: pg.Client, roles: Roles): Promise<string[]> {
  const { rows } = await owner.query<{ name: string }>(
    `SELECT DISTINCT relnamespace::regnamespace::text AS name FROM pg_class
     WHERE relkind IN ('r', 'p') AND obj_description(relnamespace, 'pg_namespace') = 'nexus:system'
       AND NOT has_table_privilege($1::name, oid, 'INSERT')`,
    [roles.system],
  );
  return rows.map(
    ({ name }) => `GRANT USAGE ON SCHEMA ${name} TO ${quote(roles.system)};
      GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA ${name} TO ${quote(roles.system)};`,
  );
}

/** Empty when the roles have all that they need. */
export async function missingGrants(owner: pg.Client, roles: Roles): Promise<string> {
  return [...(await forBoth(owner, roles)), ...(await forSystem(owner, roles))].join('\n');
}

/** Refuses a set-up in which policies would not bind the application. */
export async function assertRolesAreBound(owner: pg.Client, roles: Roles): Promise<void> {
  const { rows } = await owner.query<{ problem: string }>(
    `SELECT 'it is a superuser or has BYPASSRLS' AS problem FROM pg_roles WHERE rolname = $1 AND (rolsuper OR rolbypassrls)
     UNION ALL SELECT format('it is a member of %s', $2::name) WHERE pg_has_role($1::name, $2::name, 'USAGE')
     UNION ALL SELECT format(
       CASE WHEN relrowsecurity THEN 'it has the rights of the owner of %I' ELSE '%I has row-level security turned off' END, relname)
     FROM pg_class
     WHERE relnamespace IN ('public'::regnamespace, 'nexus'::regnamespace) AND relkind IN ('r', 'p')
       AND has_table_privilege($1::name, oid, 'SELECT, INSERT, UPDATE, DELETE')
       AND (NOT relrowsecurity OR pg_has_role($1::name, relowner, 'USAGE'))`,
    [roles.app, roles.system],
  );
  if (rows[0]) {
    throw new SetupError(`Row-level security would not bind the database role ${roles.app}: ${rows[0].problem}.`);
  }
}
