import type pg from 'pg';

/**
 * All that running code may count on, a line each. A table's line changes when rows of it are changed or deleted, and
 * when it gains a column that an insert must name.
 */
const FACTS = `WITH schemas AS (SELECT oid FROM pg_namespace WHERE nspname !~ '^(pg_|information_schema$)'),
    tables AS (SELECT oid AS id, * FROM pg_class WHERE relnamespace IN (TABLE schemas) AND relkind IN ('r', 'p', 'v', 'm') AND relname <> '_prisma_migrations'),
    columns AS (SELECT * FROM pg_attribute WHERE attrelid IN (SELECT id FROM tables) AND attnum > 0 AND NOT attisdropped)
  SELECT concat_ws(' ', 'table', id, relnamespace, relname, relrowsecurity, relfilenode,
      pg_stat_get_xact_tuples_updated(id) + pg_stat_get_xact_tuples_deleted(id),
      (SELECT count(*) FROM pg_attribute WHERE attrelid = id AND attnotnull AND NOT atthasdef AND attidentity = '' AND NOT attisdropped)) AS fact
    FROM tables
  UNION ALL SELECT concat_ws(' ', 'column', attrelid, attnum, attname, atttypid, atttypmod, attnotnull) FROM columns
  UNION ALL SELECT concat_ws(' ', 'unique', indrelid, indkey) FROM pg_index WHERE indisunique AND indrelid IN (SELECT id FROM tables)
  UNION ALL SELECT concat_ws(' ', 'key', conrelid, conkey, confrelid, confdeltype) FROM pg_constraint WHERE contype = 'f'
  UNION ALL SELECT concat_ws(' ', 'policy', polrelid, polname, polcmd, pg_get_expr(polqual, polrelid), pg_get_expr(polwithcheck, polrelid)) FROM pg_policy
  UNION ALL SELECT concat_ws(' ', 'value', enumtypid, enumtypid::regtype, enumlabel) FROM pg_enum
  UNION ALL SELECT concat_ws(' ', 'function', oid::regprocedure, prorettype) FROM pg_proc WHERE pronamespace IN (TABLE schemas)`;

async function factsOf(owner: pg.Client): Promise<Set<string>> {
  return new Set((await owner.query<{ fact: string }>(FACTS)).rows.map(({ fact }) => fact));
}

/** Runs `change` in the open transaction, and says whether all that was true of the database before is true still. */
export async function onlyAdds(owner: pg.Client, change: () => Promise<unknown>): Promise<boolean> {
  const before = await factsOf(owner);
  await change();
  return before.isSubsetOf(await factsOf(owner));
}
