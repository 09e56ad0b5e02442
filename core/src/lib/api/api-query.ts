import type { ModelKey } from '@nexus/sdk';
import { invalidFields } from '@/lib/core/errors';
import { suggest } from '@/lib/core/suggest';
import { describe } from '@/lib/schema/catalog';
import { LIST_PARAMETERS, OPERATORS, type ModelDescription } from '@/lib/schema/description';
import { findField, MAX_HOPS, tooDeep } from '@/lib/schema/links';
import { DEFAULT_TAKE, listQuerySchema, sortsOf } from '@/lib/schema/list-query';
import type { Data } from '@/lib/schema/values';
import { orderOf, whereOf } from '@/lib/schema/where';

const MAX_PARAMETERS = 1100;
const LISTS = ['select', 'include', 'orderBy', 'groupBy', 'measure'];
export const SUMMARY_PARAMETERS = ['search', 'orderBy', 'take', 'skip', 'groupBy', 'measure', 'timeZone'];
/** Another name for `where`, which no field can have. */
const JSON_WHERE = 'where.json';
/** Each relation with a word such as `none`, a field and an operator. */
const MAX_SEGMENTS = 2 * MAX_HOPS + 2;

export interface PrismaListArguments {
  where: Data;
  orderBy: Data[];
  take: number;
  skip: number;
}

function grouped(params: URLSearchParams): Map<string, string[]> {
  if (params.size > MAX_PARAMETERS)
    throw invalidFields({ '': `The query has more than ${MAX_PARAMETERS} parameters.` });
  return new Map(
    [...Map.groupBy(params, ([name]) => name)].map(([name, pairs]) => [name, pairs.map(([, value]) => value)]),
  );
}

function split(values: string[]): string[] {
  return values
    .flatMap((value) => value.split(','))
    .map((name) => name.trim())
    .filter(Boolean);
}

function single(name: string, [value = '', ...more]: string[]): string {
  if (more.length > 0)
    throw invalidFields({ [name.slice(0, 100)]: 'Given more than once. For several values, use `.in`.' });
  return value;
}

function parameter(name: string, values: string[]): unknown {
  if (LISTS.includes(name)) return split(values);
  const value = single(name, values);
  if (name === 'total' && /^(true|false)$/i.test(value)) return value.toLowerCase() === 'true';
  return (name === 'take' || name === 'skip') && /^\d+$/.test(value) ? Number(value) : value;
}

/** A lone `in` is split at commas; repeated, each value is taken whole. */
function valuesIn(values: string[]): string[] {
  const [only = ''] = values;
  return values.length > 1 ? values : only === '' ? [] : only.split(',');
}

/** `company.name.contains=a` as `{ company: { name: { contains: 'a' } } }`. */
function nested(filters: [path: string[], value: unknown][], prefix = ''): Data {
  const entries = [...Map.groupBy(filters, ([[key = '']]) => key)].map(([key, own]): [string, unknown] => {
    const ending = own.find(([path]) => path.length === 1);
    if (ending && own.length > 1) single(prefix.slice(0, -1), ['', '']);
    const below = own.map(([path, value]): [string[], unknown] => [path.slice(1), value]);
    return [key, ending ? ending[1] : nested(below, `${prefix}${key}.`)];
  });
  return Object.fromEntries(entries);
}

function filterOf(name: string, values: string[]): [path: string[], value: unknown] {
  const path = name.split('.');
  if (path.length > MAX_SEGMENTS) throw tooDeep(name);
  if (path.length === 1 || !(OPERATORS as readonly unknown[]).includes(path.at(-1))) path.push('eq');
  return [path, path.at(-1) === 'in' ? valuesIn(values) : single(name, values)];
}

function readJsonWhere(text: string): Data {
  // A double would round a long decimal, and a filter takes any number as text.
  const exact = (_: string, value: unknown, parsed?: { source?: string }): unknown =>
    typeof value === 'number' && Number(parsed?.source?.length) > 15 ? parsed?.source : value;
  let where: unknown;
  try {
    where = JSON.parse(text, exact);
  } catch {
    throw invalidFields({ where: 'Not valid JSON. Write it as {"stage":"won"}.' });
  }
  if (where === null || typeof where !== 'object' || Array.isArray(where))
    throw invalidFields({ where: 'Must be an object.' });
  return where as Data;
}

function readQuery(params: URLSearchParams, parameters: readonly string[], model?: ModelDescription): Data {
  const [query, filters, objects]: [Data, [string[], unknown][], Data[]] = [{}, [], []];
  for (const [name, values] of grouped(params)) {
    if (parameters.includes(name)) query[name] = parameter(name, values);
    else if (name === JSON_WHERE || (name === 'where' && model && !findField(model, name)))
      objects.push(readJsonWhere(single(name, values)));
    else filters.push(filterOf(name, values));
  }
  query['where'] = objects.reduce(
    (where, more) =>
      Object.keys(more).some((key) => Object.hasOwn(where, key)) ? { AND: [where, more] } : { ...where, ...more },
    nested(filters),
  );
  return query;
}

/** A list's query string in the form that a service's `list` takes, which is what checks it. With no `model`, `where` is a field. */
export const readListQuery = (params: URLSearchParams, model?: ModelDescription): Data =>
  readQuery(params, LIST_PARAMETERS, model);

export const readSummaryQuery = (params: URLSearchParams, model: ModelDescription): Data =>
  readQuery(params, SUMMARY_PARAMETERS, model);

/** The `select` and `include` of a request for one row. */
export function readProjection(params: URLSearchParams): Data {
  if (params.size === 0) return {};
  const entries = [...grouped(params)].map(([name, values]): [string, string[]] => {
    if (name === 'select' || name === 'include') return [name, split(values)];
    throw invalidFields({ [name.slice(0, 100)]: `Unknown parameter. ${suggest(name, ['select', 'include'])}` });
  });
  return Object.fromEntries(entries);
}

/** The list syntax as arguments for `db.<model>.findMany`, for a hand-written list. It pages by `skip`. */
export function parseQuery(params: URLSearchParams, modelKey: ModelKey): PrismaListArguments {
  const model = describe(modelKey);
  const query = listQuerySchema.parse(readListQuery(params, model));
  if (query.cursor) throw invalidFields({ cursor: 'This list pages by `skip`.' });
  const { take = DEFAULT_TAKE, skip = 0 } = query;
  return { where: whereOf(model, query), orderBy: orderOf(sortsOf(model, query.orderBy)), take, skip };
}
