import { z } from 'zod';
import { textFault } from '@/lib/core/read-json';
import { invalidFields } from '@/lib/core/errors';
import { suggest } from '@/lib/core/suggest';
import { isSortable, LIST_PARAMETERS, operatorsOf, visibleFields } from './description.js';
import type { FieldDescription, ModelDescription, Operator } from './description.js';
import { typeSchema } from './field-schemas.js';

export const MAX_TAKE = 500;
export const DEFAULT_TAKE = 50;
const MAX_SKIP = 1_000_000;
const MAX_IN = 1000;
const MAX_SORT_KEYS = 8;
const MAX_SEARCH = 500;

export interface Sort {
  field: FieldDescription;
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

export type RawListQuery = z.output<typeof listQuerySchema>;
export type RawProjection = z.output<typeof projectionSchema>;

/** A hidden field gets the very answer that a missing one does. */
export function fieldOf(
  model: ModelDescription,
  key: string,
  parameter: string,
  others: readonly string[] = [],
): FieldDescription {
  const found = model.fields.find((field) => field.key === key && !field.hidden);
  if (found) return found;
  const hint = suggest(key, [...visibleFields(model).map((field) => field.key), ...others]);
  throw invalidFields({ [parameter.slice(0, 100)]: `Unknown field \`${key.slice(0, 100)}\`. ${hint}` });
}

export function relationOf(model: ModelDescription, name: string): FieldDescription {
  const relations = visibleFields(model).filter((field) => field.target);
  const found = relations.find((field) => field.name === name);
  if (found) return found;
  throw invalidFields({
    include: `Unknown relation \`${name.slice(0, 100)}\`. ${suggest(
      name,
      relations.map((field) => field.name),
    )}`,
  });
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

function conditionOf(field: FieldDescription, operator: string, given: unknown): Condition {
  const refuse = (message: string): never => {
    throw invalidFields({ [field.key]: message });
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

export function conditionsOf(model: ModelDescription, where: object = {}): Condition[] {
  return Object.entries(where).flatMap(([key, filter]: [string, unknown]) => {
    if (filter === undefined) return [];
    const field = fieldOf(model, key, key, LIST_PARAMETERS);
    const operations =
      filter !== null && typeof filter === 'object' && !Array.isArray(filter) ? filter : { eq: filter };
    return Object.entries(operations).flatMap(([operator, value]: [string, unknown]) =>
      value === undefined ? [] : [conditionOf(field, operator, value)],
    );
  });
}

/** Always ends in `id`, so that the order is total. */
export function sortsOf(model: ModelDescription, orderBy: string | string[] = []): Sort[] {
  const keys = [orderBy]
    .flat()
    .flatMap((list) => list.split(','))
    .map((key) => key.trim())
    .filter(Boolean);
  if (keys.length > MAX_SORT_KEYS) throw invalidFields({ orderBy: `At most ${MAX_SORT_KEYS} fields.` });
  const sorts = (keys.length > 0 ? keys : ['createdAt:desc']).map((key) => {
    const [name = '', ...rest] = key.split(':');
    const field = fieldOf(model, name, 'orderBy');
    const direction = rest.join(':').toLowerCase() || 'asc';
    if (!isSortable(field)) throw invalidFields({ orderBy: `\`${name}\` has no order.` });
    if (direction !== 'asc' && direction !== 'desc')
      throw invalidFields({ orderBy: 'A direction is `asc` or `desc`.' });
    return { field, descending: direction === 'desc' };
  });
  sorts.push({ field: fieldOf(model, 'id', 'orderBy'), descending: sorts.at(-1)?.descending ?? false });
  return sorts.filter(({ field }, at) => sorts.findIndex((other) => other.field === field) === at);
}
