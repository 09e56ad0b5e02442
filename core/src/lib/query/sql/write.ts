import { isDocument, linkTable, type FieldDescription, type ModelDescription } from '@/lib/schema/description';
import type { Data } from '@/lib/schema/values';
import type { Filter } from '../filter.js';
import { formerColumns, targetIsVisible, wireColumns } from './columns.js';
import { and, ROOT, Statement, tableOf, type Sql, type View } from './statement.js';
import { whereSql } from './where.js';

/** As one JSON value, so that any number of rows have one text. */
function insertInto(table: string, keys: string[], rows: Data[], tail = ''): Sql {
  const columns = keys.map((key) => `"${key}"`).join();
  return {
    text: `INSERT INTO "${table}" AS ${ROOT} (${columns}) SELECT ${columns} FROM json_populate_recordset(NULL::"${table}", $1)${tail}`,
    values: [JSON.stringify(rows)],
  };
}

/** Without links. With `returned` fields, the policy refuses a row that its writer could not read. */
export function insertSql(model: ModelDescription, rows: Data[], returned?: FieldDescription[]): Sql {
  const keys = model.fields.filter(({ key, many }) => !many && rows.some((row) => row[key] !== undefined));
  const tail = returned ? ` RETURNING ${wireColumns(model, returned)}` : '';
  return insertInto(
    model.table,
    keys.map(({ key }) => key),
    rows,
    tail,
  );
}

export function linkSql(model: ModelDescription, field: FieldDescription, links: Data[]): Sql {
  return insertInto(linkTable(model.table, field.name), Object.keys(links[0] ?? {}), links);
}

/** A link to a row that the writer cannot see stays. */
export function unlinkSql(
  model: ModelDescription,
  view: View,
  field: FieldDescription,
  ends: Partial<Record<'sourceId' | 'targetId', string[] | undefined>>,
): Sql {
  const sql = new Statement(model, view);
  const chosen = Object.entries(ends).map(([key, ids]) => (ids ? `l."${key}" = ANY (${sql.parameter(ids)})` : ''));
  const where = and([sql.owned({ model, alias: 'l' }), ...chosen, targetIsVisible(field)]);
  return sql.end(`DELETE FROM "${linkTable(model.table, field.name)}" l WHERE ${where}`);
}

export interface Update {
  filter: Filter;
  values: Data;
  returned: FieldDescription[];
  /** Also returns each row as it was, and passes over one that someone else changes meanwhile. */
  withFormer?: boolean;
}

/** Without links. Each row gets its next version. */
export function updateSql(model: ModelDescription, view: View, { filter, values, returned, withFormer }: Update): Sql {
  const sql = new Statement(model, view);
  let changes = '';
  for (const field of model.fields) {
    const value = values[field.key];
    if (value === undefined || field.many || field.key === 'version') continue;
    changes += `"${field.key}" = ${sql.parameter(value !== null && isDocument(field) ? JSON.stringify(value) : value)}, `;
  }
  const head = `UPDATE ${tableOf(sql.root)} SET ${changes}version = ${ROOT}.version + 1`;
  const rest = `${and([sql.owned(), whereSql(sql, sql.root, filter)])} RETURNING ${wireColumns(model, returned)}`;
  if (!withFormer) return sql.end(`${head} WHERE ${rest}`);
  // After waiting for a lock, the root is the newest version and `former` is still the old. `xmin` tells them apart.
  const same = ['id', 'xmin', ...(model.owner ? [model.owner] : [])].map((key) => `former."${key}" = ${ROOT}."${key}"`);
  return sql.end(
    `${head} FROM "${model.table}" former WHERE ${and(same)} AND ${rest},${formerColumns(model, returned)}`,
  );
}
