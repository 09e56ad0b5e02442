import type { ModelKey } from '@nexus/sdk';
import { invalidFields } from '@/lib/core/errors';
import { suggest } from '@/lib/core/suggest';
import { describe } from '@/lib/schema/catalog';
import { LIST_PARAMETERS } from '@/lib/schema/description';
import { DEFAULT_TAKE, listQuerySchema, sortsOf } from '@/lib/schema/list-query';
import type { Data } from '@/lib/schema/values';
import { orderOf, whereOf } from '@/lib/schema/where';

const MAX_PARAMETERS = 1100;
const LISTS = ['select', 'include', 'orderBy'];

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

/** A list's query string in the form that a service's `list` takes, which is what checks it. */
export function readListQuery(params: URLSearchParams): Data {
  const query: Data = {};
  const where = new Map<string, Data>();
  for (const [name, values] of grouped(params)) {
    if ((LIST_PARAMETERS as readonly string[]).includes(name)) query[name] = parameter(name, values);
    else {
      const [key = '', ...rest] = name.split('.');
      const operator = rest.length > 0 ? rest.join('.') : 'eq';
      if (Object.hasOwn(where.get(key) ?? {}, operator)) single(name, ['', '']);
      where.set(key, { ...where.get(key), [operator]: operator === 'in' ? valuesIn(values) : single(name, values) });
    }
  }
  return { ...query, where: Object.fromEntries(where) };
}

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
  const query = listQuerySchema.parse(readListQuery(params));
  if (query.cursor) throw invalidFields({ cursor: 'This list pages by `skip`.' });
  const { take = DEFAULT_TAKE, skip = 0 } = query;
  return { where: whereOf(model, query), orderBy: orderOf(sortsOf(model, query.orderBy)), take, skip };
}
