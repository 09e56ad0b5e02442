import { titleField, type FieldDescription, type ModelDescription } from '@/lib/schema/description';
import type { Link } from '@/lib/schema/links';
import { isOwnId, RELEVANCE, type Sort } from '@/lib/schema/list-query';
import type { Filter } from '../filter.js';
import { searchFields, type Search } from '../search.js';
import { onWire, wireColumns } from './columns.js';
import { Joins } from './joins.js';
import { and, column, ROOT, Statement, tableOf, type Sql, type View } from './statement.js';
import { documentSql, join, whereSql } from './where.js';

export interface Selection {
  filter: Filter;
  fields: FieldDescription[];
  sorts?: Sort[];
  /** What a sort by relevance is about. */
  search?: Search | undefined;
  /** The sorts' values in the row before the first. */
  after?: unknown[] | undefined;
  take?: number | undefined;
  skip?: number | undefined;
}

interface SortKey extends Sort {
  value: string;
  nullable: boolean;
}

/** The key under which a selected row holds a sort's value. It is the field's own, unless that is none of the row's. */
export const sortKey = ({ links, field }: Sort, at: number): string =>
  links.length > 0 || field === RELEVANCE ? `_${at}` : field.key;

function relevanceSql(sql: Statement, search: Search | undefined): string {
  if (!search) return '0::int';
  const fields = searchFields(sql.root.model);
  const title = fields.find((field) => field === titleField(sql.root.model)) ?? fields[0];
  const phrase = `(SELECT nexus.search_tokens(${sql.parameter(search.text)}))`;
  return `nexus.search_rank(${title ? column(sql.root, title.key) : "''"}, ${documentSql(sql, sql.root, search.links)}, ${phrase})`;
}

/** The rows that sort after these values. NULLs come last in either direction. */
function afterSql(sql: Statement, [key, ...keys]: SortKey[], [given, ...values]: unknown[]): string {
  const { value, descending, nullable } = key as SortKey;
  if (given === null) return `${value} IS NULL AND ${afterSql(sql, keys, values)}`;
  const [sign, mark] = [descending ? '<' : '>', sql.parameter(given)];
  if (isOwnId(key as SortKey)) return `${value} ${sign} ${mark}`;
  // Said as a range first, which is the form that an index can serve.
  const rest = `${value} ${sign}= ${mark} AND (${value} ${sign} ${mark} OR ${afterSql(sql, keys, values)})`;
  return nullable ? `(${rest} OR ${value} IS NULL)` : rest;
}

export function selectSql(model: ModelDescription, view: View, selection: Selection): Sql {
  const { filter, fields, sorts = [], search, after, take, skip } = selection;
  const sql = new Statement(model, view);
  const joins = new Joins(sql);
  const keys = sorts.map((sort): SortKey => ({
    ...sort,
    value: sort.field === RELEVANCE ? relevanceSql(sql, search) : joins.column(sort),
    nullable: sort.field.optional === true || sort.links.length > 0,
  }));
  const where = and([sql.owned(), whereSql(sql, sql.root, filter), after ? afterSql(sql, keys, after) : '']);
  const order = keys.map(
    ({ value, descending, nullable }) => value + (descending ? ` DESC${nullable ? ' NULLS LAST' : ''}` : ''),
  );
  let rows = `FROM ${joins.from} WHERE ${where}`;
  if (keys.length > 0) rows += ` ORDER BY ${order.join()}`;
  if (take !== undefined) rows += ` LIMIT ${sql.count(take)}`;
  if (skip) rows += ` OFFSET ${sql.count(skip)}`;
  if (keys.length === 0) return sql.end(`SELECT ${wireColumns(model, fields)} ${rows}`);

  // In two steps, so that only the rows of the page are formatted, and not all that were sorted.
  let [inner, outer] = [`${ROOT}.*`, wireColumns(model, fields)];
  for (const [at, key] of keys.entries()) {
    const name = sortKey(key, at);
    if (name !== key.field.key) inner += `,${key.value} "${name}"`;
    else if (fields.includes(key.field)) continue;
    outer += `,${onWire(column(sql.root, name), key.field.type)} "${name}"`;
  }
  return sql.end(`SELECT ${outer} FROM (SELECT ${inner} ${rows}) ${ROOT}`);
}

/** A plain statement on the rows that pass a filter. `head` is all before `FROM`, such as `DELETE`. */
export function onRowsSql(model: ModelDescription, view: View, filter: Filter, head: string, tail = ''): Sql {
  const sql = new Statement(model, view);
  return sql.end(
    `${head} FROM ${tableOf(sql.root)} WHERE ${and([sql.owned(), whereSql(sql, sql.root, filter)])}${tail}`,
  );
}

/** For each of these rows, as `list`: the ids at the other end of an inverse, the newest first. */
export function inverseIdsSql(link: Link, view: View, ids: string[], take: number): Sql {
  const sql = new Statement(link.from, view);
  const to = join(sql, sql.root, link);
  const order = `${to.alias}."createdAt" DESC, ${to.alias}.id DESC`;
  // The plain LIMIT would send it through the index by time, which has every other row's children in between.
  const list = `SELECT id FROM (SELECT ${to.alias}.id, ${to.alias}."createdAt" FROM ${to.tables} WHERE ${to.on} OFFSET 0) ${to.alias} ORDER BY ${order} LIMIT ${take}`;
  const where = and([sql.owned(), `${ROOT}.id = ANY (${sql.parameter(ids)})`]);
  return sql.end(`SELECT ${ROOT}.id, ARRAY(${list}) list FROM ${tableOf(sql.root)} WHERE ${where}`);
}
