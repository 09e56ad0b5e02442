import { sql } from '../kit/templates.js';

const CATALOGUE = `
  SELECT format('%s.%s %s %s %s %s', attrelid::regclass, attname, attcollation::regcollation, format_type(atttypid, atttypmod), attnotnull, pg_get_expr(adbin, adrelid)) AS line
    FROM pg_attribute JOIN pg_class c ON c.oid = attrelid LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
    WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND attnum > 0 AND NOT attisdropped
  UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
  UNION ALL SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = 'public'::regnamespace AND contype <> 'n'
  UNION ALL SELECT concat_ws(' ', tablename, policyname, cmd, qual, with_check) FROM pg_policies
  UNION ALL SELECT relname::text FROM pg_class WHERE relrowsecurity
  UNION ALL SELECT enumtypid::regtype || ' ' || string_agg(enumlabel, ',' ORDER BY enumsortorder) FROM pg_enum GROUP BY enumtypid
  UNION ALL SELECT pg_get_functiondef(oid) FROM pg_proc WHERE pronamespace = 'public'::regnamespace
  UNION ALL SELECT description FROM pg_description JOIN pg_class c ON c.oid = objoid AND relnamespace = 'public'::regnamespace
  ORDER BY 1`;

/** A database's whole shape, as sorted lines. */
export const catalogueOf = async (url: string): Promise<string[]> =>
  (await sql(url, CATALOGUE)).map(({ line }) => line);
