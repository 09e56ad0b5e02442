// A flat query as Prisma takes it, for a list that is written by hand on `db`.
import { Prisma } from '@/lib/core/db';
import { invalidFields } from '@/lib/core/errors';
import { isDocument, isText, LIST_PARAMETERS, type ModelDescription } from './description.js';
import { fieldOf, linksOf } from './links.js';
import { conditionsOn, RELEVANCE, type Condition, type RawListQuery, type Sort } from './list-query.js';
import type { Data } from './values.js';
import { toStored } from './wire.js';

const NOTHING = { id: { in: [] } };

/** Prisma passes a pattern's wildcards through. */
const literally = (text: string): string => text.replace(/[\\%_]/g, '\\$&');

function onLinks({ field, operator, value }: Condition): Data {
  if (operator === 'isNull') return { [field.name]: value ? { none: {} } : { some: {} } };
  return { [field.name]: { [operator === 'ne' ? 'none' : 'some']: { targetId: { in: [value].flat() } } } };
}

/** Prisma cannot compare enums or booleans by order, so this lists the values that qualify. */
function inOrder({ field, operator, value }: Condition): Condition {
  const values: unknown[] = field.values ?? [false, true];
  const at = values.indexOf(value);
  const chosen = operator.startsWith('g')
    ? values.slice(operator === 'gt' ? at + 1 : at)
    : values.slice(0, operator === 'lt' ? at : at + 1);
  return { field, operator: 'in', value: chosen };
}

export function toWhere(condition: Condition): Data {
  const { field, operator, value } = condition;
  const on = (filter: unknown): Data => ({ [field.key]: filter });
  if (field.many) return onLinks(condition);
  switch (operator) {
    case 'isNull': {
      if (!field.optional) return value ? NOTHING : {};
      return on({ [value ? 'equals' : 'not']: isDocument(field) ? Prisma.AnyNull : null });
    }
    case 'eq':
      return on({ equals: toStored(field, value) });
    case 'ne': {
      const differs = on({ not: toStored(field, value) });
      return field.optional ? { OR: [differs, on(null)] } : differs;
    }
    case 'in':
      // Prisma has no `in` for booleans.
      if (field.type === 'boolean') return { OR: [NOTHING, ...(value as boolean[]).map(on)] };
      return on({ in: (value as unknown[]).map((item) => toStored(field, item)) });
    case 'contains':
    case 'startsWith':
    case 'endsWith':
      return on({ [operator]: literally(value as string), mode: 'insensitive' });
    default:
      return field.type === 'enum' || field.type === 'boolean'
        ? toWhere(inOrder(condition))
        : on({ [operator]: toStored(field, value) });
  }
}

export function conditionsOf(model: ModelDescription, where: object = {}): Condition[] {
  return Object.entries(where).flatMap(([key, filter]: [string, unknown]) => {
    if (filter === undefined) return [];
    if (linksOf(model).has(key) || /^(AND|OR|NOT)$/.test(key))
      throw invalidFields({ [key]: 'This list is filtered by its own fields alone.' });
    return conditionsOn(fieldOf(model, key, key, LIST_PARAMETERS), filter);
  });
}

/** The filters and the search of a list, as Prisma takes them. */
export function whereOf(model: ModelDescription, { where, search }: RawListQuery): Data {
  const all = conditionsOf(model, where).map(toWhere);
  const value = search?.trim();
  if (value) {
    const fields = model.fields.filter((field) => field.search && isText(field));
    if (fields.length === 0) throw invalidFields({ search: 'This model has no fields to search.' });
    all.push({ OR: fields.map((field) => toWhere({ field, operator: 'contains', value })) });
  }
  return all.length > 0 ? { AND: all } : {};
}

export function orderOf(sorts: Sort[]): Data[] {
  return sorts.map(({ field, descending }) => {
    if (field === RELEVANCE) throw invalidFields({ orderBy: 'This list cannot be sorted by relevance.' });
    const sort = descending ? 'desc' : 'asc';
    return { [field.key]: field.optional ? { sort, nulls: 'last' } : sort };
  });
}
