import { isDeepStrictEqual } from 'node:util';
import type { Enum } from '../project/types.js';
import { literal, quote } from '../storage/sql.js';
import type { Column } from '../storage/types.js';
import type { Draft } from './draft.js';

const columnsOf = (tables: Draft['from']['tables']): Column[] =>
  Object.values(tables).flatMap(({ columns }) => Object.values(columns));

function renameValues(draft: Draft, { module, type, renames, values }: Enum, old: string[]): void {
  for (const [value, former] of Object.entries(renames)) {
    if (!old.includes(former) || old.includes(value) || !values.includes(value)) continue;
    draft.add({ module }, `ALTER TYPE ${quote(type)} RENAME VALUE ${literal(former)} TO ${literal(value)};`);
    old[old.indexOf(former)] = value;
    for (const column of columnsOf(draft.from.tables))
      if (column.enum === type && column.default === former) column.default = value;
  }
}

/** `ADD VALUE` is instant, but keeps the old order, and its value cannot be used until the migration has committed. */
function canAddInPlace({ to, from }: Draft, { type, values }: Enum, old: string[]): boolean {
  if (
    !isDeepStrictEqual(
      values.filter((value) => old.includes(value)),
      old,
    )
  )
    return false;
  const policies = Object.values(to.tables).flatMap((table) => Object.values(table.policies));
  const retyped = Object.entries(to.tables).some(([name, table]) =>
    Object.entries(table.columns).some(
      ([key, column]) => column.enum === type && (from.tables[name]?.columns[key] ?? column).enum !== type,
    ),
  );
  const used = (value: string): boolean =>
    columnsOf(to.tables).some((column) => column.enum === type && column.default === value) ||
    policies.some((sql) => sql.includes(literal(value)));
  return !retyped && !values.some((value) => !old.includes(value) && used(value));
}

/** Leaves every enum of `to` in place. One that cannot be altered is set aside, for its columns to move off it. */
export function changeEnums(draft: Draft, enums: Enum[]): void {
  const { from } = draft;
  for (const declared of enums) {
    const { type, values } = declared;
    const old = from.enums[type];
    if (old) renameValues(draft, declared, old);
    if (isDeepStrictEqual(old, values)) continue;
    if (old && canAddInPlace(draft, declared, old)) {
      for (const [at, value] of values.entries()) {
        const place = at === 0 ? `BEFORE ${literal(old[0] ?? '')}` : `AFTER ${literal(values[at - 1] ?? '')}`;
        if (!old.includes(value))
          draft.add(declared, `ALTER TYPE ${quote(type)} ADD VALUE ${literal(value)} ${place};`);
      }
    } else {
      if (old) setAside(draft, type);
      draft.add(declared, `CREATE TYPE ${quote(type)} AS ENUM (${values.map(literal).join(', ')});`);
    }
    from.enums[type] = values;
    from.enumModules[type] = declared.module;
  }
  // A table and a type cannot share a name, and an enum is often replaced by a model.
  for (const type of Object.keys(from.enums)) if (draft.to.tables[type]) setAside(draft, type);
}

const asideOf = (type: string): string => `${type.slice(0, 59)}_old`;

function setAside(draft: Draft, type: string): void {
  const [{ from }, aside] = [draft, asideOf(type)];
  from.enumModules[aside] = from.enumModules[type] ?? '';
  draft.add({ module: from.enumModules[type] }, `ALTER TYPE ${quote(type)} RENAME TO ${quote(aside)};`);
  from.enums[aside] = from.enums[type] ?? [];
  delete from.enums[type];
  for (const column of columnsOf(from.tables)) if (column.enum === type) column.enum = aside;
}

/** A stock enum may be the type of columns in projects that the generator never sees. They move to the new one too. */
export function moveUnseenColumns(draft: Draft, enums: Enum[]): void {
  for (const declared of enums.filter(({ type }) => draft.from.enums[asideOf(type)])) {
    const type = quote(declared.type);
    draft.add(
      declared,
      `DO $$ DECLARE one record; BEGIN
  FOR one IN SELECT attrelid::regclass AS relation, attname, pg_get_expr(adbin, adrelid) AS fallback
    FROM pg_attribute JOIN pg_class c ON c.oid = attrelid AND relkind = 'r' LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
    WHERE atttypid = '${quote(asideOf(declared.type))}'::regtype
  LOOP
    EXECUTE format('ALTER TABLE %1$s ALTER %2$I DROP DEFAULT, ALTER %2$I TYPE ${type} USING %2$I::text::${type}', one.relation, one.attname);
    CONTINUE WHEN one.fallback IS NULL;
    EXECUTE format('ALTER TABLE %s ALTER %I SET DEFAULT %s', one.relation, one.attname, split_part(one.fallback, '::', 1));
  END LOOP;
END $$;`,
    );
  }
}
