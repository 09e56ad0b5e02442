import { isDocument, linkTable, type FieldDescription } from '@/lib/schema/description';
import type { Link } from '@/lib/schema/links';
import type { Condition } from '@/lib/schema/list-query';
import type { Filter } from '../filter.js';
import { relatedSearchFields, searchFields, type Search } from '../search.js';
import { linksOfRow } from './columns.js';
import { and, column, tableOf, type Source, type Statement } from './statement.js';

const SIGNS = { eq: '=', gt: '>', gte: '>=', lt: '<', lte: '<=' };

/** The rows at the other end of a link: those of `tables` for which `on` holds. */
export interface Joined extends Source {
  tables: string;
  on: string;
}

function guardSql(sql: Statement, source: Source): string {
  const guard = sql.view.guardOf?.(source.model);
  if (!guard || sql.guarding.includes(source.model)) return '';
  sql.guarding.push(source.model);
  const text = whereSql(sql, source, guard);
  sql.guarding.pop();
  return text;
}

/** Every way from one table to another is written here, so each has the owner and the guard of where it leads. */
export function join(sql: Statement, from: Source, { field, inverse, to: model }: Link): Joined {
  const to = sql.source(model);
  const owned = (source: Source): string => {
    const { owner } = source.model;
    return owner && from.model.owner ? `${column(source, owner)} = ${column(from, owner)}` : sql.owned(source);
  };
  const allowed = and([owned(to), guardSql(sql, to)]);
  if (!field.many) {
    const [holder, target] = inverse ? [to, from] : [from, to];
    return { ...to, tables: tableOf(to), on: `${column(holder, field.key)} = ${target.alias}.id AND ${allowed}` };
  }
  const links = sql.source(inverse ? model : from.model);
  const [near, far] = inverse ? ['targetId', 'sourceId'] : ['sourceId', 'targetId'];
  return {
    ...to,
    tables: `"${linkTable(links.model.table, field.name)}" ${links.alias} JOIN ${tableOf(to)} ON ${to.alias}.id = ${column(links, far)}`,
    on: and([`${column(links, near)} = ${from.alias}.id`, owned(links), allowed]),
  };
}

function linksSql(sql: Statement, source: Source, { field, operator, value }: Condition): string {
  const links = `SELECT ${linksOfRow(source, field)}`;
  if (operator === 'isNull') return `${value ? 'NOT ' : ''}EXISTS (${links})`;
  const wanted = operator === 'in' ? `ANY (${sql.parameter(value)})` : sql.parameter(value);
  return `${operator === 'ne' ? 'NOT ' : ''}EXISTS (${links} AND l."targetId" = ${wanted})`;
}

function conditionSql(sql: Statement, source: Source, { field, operator, value }: Condition): string {
  const own = column(source, field.key);
  switch (operator) {
    case 'isNull':
      return `${isDocument(field) ? `NULLIF(${own}, 'null')` : own} IS ${value ? '' : 'NOT '}NULL`;
    case 'ne':
      return `${own} ${field.optional ? 'IS DISTINCT FROM' : '<>'} ${sql.parameter(value)}`;
    case 'in':
      return `${own} = ANY (${sql.parameter(value)})`;
    case 'contains':
    case 'startsWith':
    case 'endsWith': {
      const text = (value as string).replace(/[\\%_]/g, '\\$&');
      return `${own} ILIKE ${sql.parameter(`${operator === 'startsWith' ? '' : '%'}${text}${operator === 'endsWith' ? '' : '%'}`)}`;
    }
    default:
      return `${own} ${SIGNS[operator]} ${sql.parameter(value)}`;
  }
}

/** All the text that a search looks at in a row, a line for each field. */
export function documentSql(sql: Statement, source: Source, links: Link[]): string {
  const texts = (holder: Source, fields: FieldDescription[]): string[] => fields.map(({ key }) => column(holder, key));
  const lines = (parts: string[]): string => `concat_ws(E'\\n', ${parts.join() || "''"})`;
  const related = links.map((link) => {
    const to = join(sql, source, link);
    const text = lines(texts(to, relatedSearchFields(to.model)));
    return `(SELECT ${link.list ? `string_agg(${text}, E'\\n' ORDER BY ${to.alias}.id)` : text} FROM ${to.tables} WHERE ${to.on})`;
  });
  return lines([...texts(source, searchFields(source.model)), ...related]);
}

function searchSql(sql: Statement, source: Source, { words, links }: Search): string {
  // Only a word with digits can be in a phone number without being in the text as it stands.
  const form = words.some((word) => /\p{N}/u.test(word)) ? 'search_text' : 'fold';
  const patterns = `(SELECT nexus.search_patterns(${sql.parameter(words)}))::text[]`;
  const document = documentSql(sql, source, links);
  // The best plan depends on how many ids the index gave.
  sql.isPlannedAfresh = true;
  // Most matches show without folding. A related row's text costs more to fetch twice than that saves.
  const plainly = links.length > 0 ? '' : `lower(${document} COLLATE "C") LIKE ALL (${patterns}) OR `;
  // The index has dealt with rare words. Wrapped, this is taken to match often, so a page is read in its order until full.
  return `coalesce(${plainly}nexus.${form}(${document}) LIKE ALL (${patterns}), false)`;
}

export function whereSql(sql: Statement, source: Source, filter: Filter): string {
  switch (filter.kind) {
    case 'all':
      return and(filter.parts.map((part) => whereSql(sql, source, part)));
    case 'any':
      return `(${filter.parts.map((part) => whereSql(sql, source, part)).join(' OR ') || 'false'})`;
    case 'not': {
      const part = whereSql(sql, source, filter.part);
      // A comparison with NULL is neither true nor false. And only `NOT EXISTS` is planned as a join.
      return filter.part.kind === 'some' ? `NOT ${part}` : `(${part}) IS NOT TRUE`;
    }
    case 'some': {
      // Which side to begin from depends on the values, and a wrong choice costs far more than planning does.
      sql.isPlannedAfresh ||= filter.link.list;
      const to = join(sql, source, filter.link);
      return `EXISTS (SELECT FROM ${to.tables} WHERE ${to.on} AND ${whereSql(sql, to, filter.part)})`;
    }
    case 'condition':
      return (filter.field.many ? linksSql : conditionSql)(sql, source, filter);
    case 'search':
      return searchSql(sql, source, filter);
  }
}
