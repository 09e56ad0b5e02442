import { z } from 'zod';
import { textFault } from '@/lib/core/read-json';
import { invalidFields } from '@/lib/core/errors';
import { suggest } from '@/lib/core/suggest';
import { isSortable, operatorsOf } from './description.js';
import type { FieldDescription, ModelDescription, Operator } from './description.js';
import { typeSchema } from './field-schemas.js';
import { fieldOf, findField, singlePath, type Follow, type Path } from './links.js';

export const MAX_TAKE = 500;
export const DEFAULT_TAKE = 50;
const MAX_SKIP = 1_000_000;
const MAX_IN = 1000;
const MAX_SORT_KEYS = 8;
const MAX_SEARCH = 500;
export const MAX_GROUPS = 10_000;

/** Stands in for a field in a sort by how well a row fits the search. */
export const RELEVANCE: FieldDescription = { name: 'relevance', key: 'relevance', type: 'int', module: 'core' };

export interface Sort extends Path {
  descending: boolean;
}

export interface Condition {
  field: FieldDescription;
  operator: Operator;
  value: unknown;
}

function whole(min: number, max: number): z.ZodType<number> {
  const error = `Must be a whole number from ${min} to ${max}.`;
  return z.int(error).min(min, error).max(max, error);
}

const names = z.array(z.string()).max(200);

export const projectionSchema = z.strictObject({ select: names.optional(), include: names.optional() });

/** The form of a list's query. What it names is checked against the model afterwards. */
export const listQuerySchema = projectionSchema.extend({
  where: z.custom<object>((value) => typeof value === 'object' && value !== null, 'Must be an object.').optional(),
  search: z
    .string()
    .max(MAX_SEARCH, `At most ${MAX_SEARCH} characters.`)
    .refine((text) => !textFault(text), 'Not valid text.')
    .optional(),
  orderBy: z.union([z.string(), names]).optional(),
  take: whole(1, MAX_TAKE).optional(),
  skip: whole(0, MAX_SKIP).optional(),
  cursor: z.string().nullish(),
  total: z.boolean('Must be true or false.').optional(),
});

const terms = z.union([z.string(), names]).optional();

export const summaryQuerySchema = listQuerySchema
  .pick({ where: true, search: true, orderBy: true, skip: true })
  .extend({
    groupBy: terms,
    measure: terms,
    timeZone: z.string().max(100).optional(),
    take: whole(1, MAX_GROUPS).optional(),
  });

export type RawSummaryQuery = z.output<typeof summaryQuerySchema>;
export type RawListQuery = z.output<typeof listQuerySchema>;
export type RawProjection = z.output<typeof projectionSchema>;

/** The entries of `orderBy` and its like, be they a list or one text with commas. */
export function termsOf(given: string | string[] = []): string[] {
  return (typeof given === 'string' ? given : given.join())
    .split(',')
    .map((term) => term.trim())
    .filter(Boolean);
}

/** A query string holds only text, so numbers and booleans may come as that. */
function fromText(type: string, value: unknown): unknown {
  if (typeof value !== 'string') return value;
  if (type === 'boolean' && /^(true|false)$/i.test(value)) return value.toLowerCase() === 'true';
  if ((type === 'int' || type === 'float') && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(value.slice(0, 400)))
    return Number(value);
  // An unescaped `+` in a query arrives as a space.
  if (type === 'datetime') return value.replace(/ (?=\d\d:\d\d$)/, '+').replace(/^\d{4}-\d\d-\d\d$/, '$&T00:00:00Z');
  return value;
}

function conditionOf(field: FieldDescription, operator: string, given: unknown, name: string): Condition {
  const refuse = (message: string): never => {
    throw invalidFields({ [name]: message });
  };
  if (given === null && (operator === 'eq' || operator === 'ne'))
    return { field, operator: 'isNull', value: operator === 'eq' };
  const known = operatorsOf(field).find((candidate) => candidate === operator);
  if (!known) return refuse(`Has no filter \`${operator.slice(0, 100)}\`. ${suggest(operator, operatorsOf(field))}`);

  const type = known === 'isNull' ? { type: 'boolean' as const } : field;
  const parse = (value: unknown): unknown => {
    const result = typeSchema(type).safeParse(fromText(type.type, value));
    return result.success ? result.data : refuse(result.error.issues[0]?.message ?? '');
  };
  if (known !== 'in') return { field, operator: known, value: parse(given) };
  if (!Array.isArray(given) || given.length > MAX_IN) return refuse(`\`in\` takes a list of at most ${MAX_IN} values.`);
  return { field, operator: known, value: given.map(parse) };
}

/** A value, or an object of operators. `name` is what a refusal calls the field. */
export function conditionsOn(field: FieldDescription, filter: unknown, name = field.key): Condition[] {
  const operations = filter !== null && typeof filter === 'object' && !Array.isArray(filter) ? filter : { eq: filter };
  return Object.entries(operations).flatMap(([operator, value]: [string, unknown]) =>
    value === undefined ? [] : [conditionOf(field, operator, value, name)],
  );
}

function sortOf(model: ModelDescription, term: string, follow: Follow): Sort {
  const [name = '', ...rest] = term.split(':');
  const isRelevance = name === RELEVANCE.key && !findField(model, name);
  const path = isRelevance ? { links: [], field: RELEVANCE } : singlePath(model, name, 'orderBy', follow);
  const direction = rest.join(':').toLowerCase() || (isRelevance ? 'desc' : 'asc');
  if (!isSortable(path.field)) throw invalidFields({ orderBy: `\`${name}\` has no order.` });
  if (direction !== 'asc' && direction !== 'desc') throw invalidFields({ orderBy: 'A direction is `asc` or `desc`.' });
  return { ...path, descending: direction === 'desc' };
}

export const nameOfPath = ({ links, field }: Path): string =>
  links.reduceRight((rest, { name }) => `${name}.${rest}`, field.key);

/** No two rows share it, so a sort after this one decides nothing. */
export const isOwnId = ({ links, field }: Path): boolean => links.length === 0 && field.key === 'id';

const stayPut: Follow = ({ name }) => {
  throw invalidFields({ orderBy: `This list cannot be sorted through \`${name}\`.` });
};

/** Always ends in `id`, so that the order is total. */
export function sortsOf(model: ModelDescription, orderBy?: string | string[], follow = stayPut): Sort[] {
  const given = termsOf(orderBy);
  if (given.length > MAX_SORT_KEYS) throw invalidFields({ orderBy: `At most ${MAX_SORT_KEYS} fields.` });
  const sorts = (given.length > 0 ? given : ['createdAt:desc']).map((term) => sortOf(model, term, follow));
  sorts.push({ links: [], field: fieldOf(model, 'id', 'orderBy'), descending: sorts.at(-1)?.descending ?? false });
  const keys = sorts.map(nameOfPath);
  return sorts.filter((sort, at) => keys.indexOf(nameOfPath(sort)) === at);
}
