import { Decimal } from '@prisma/client/runtime/index-browser';
import { z } from 'zod';
import { textFault } from '@/lib/core/read-json';
import { formatBytes } from '@/lib/i18n/bytes';
import { isNumber, isText, type FieldDescription } from './description.js';
import { UUID } from './values.js';

/** What `max` is when a field gives none. For a `many` relation it counts links. */
export const DEFAULT_MAX: Record<string, number> = { string: 255, text: 100_000, email: 254, url: 2048, relation: 100 };

const INT_LIMIT = 2 ** 31;
const BIGINT_LIMIT = 2n ** 63n;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?$/;
const EMAIL = /^[^\s@"<>(),;:\\]{1,64}@([\p{L}\p{N}][\p{L}\p{M}\p{N}-]*\.)+[\p{L}\p{M}\p{N}-]{2,}$/u;

/** One message for any wrong value; a missing one keeps the general message. */
function expect(message: string): { error: (issue: { input?: unknown }) => string; abort: true } {
  return { error: ({ input }) => (input === undefined || input === null ? 'Required.' : message), abort: true };
}

function fitsDecimal(text: string): boolean {
  const value = new Decimal(text);
  return value.decimalPlaces() <= 30 && value.abs().lt('1e35');
}

const numberAsText = (value: unknown): unknown =>
  typeof value === 'number' || typeof value === 'bigint' ? String(value) : value;

const text = z.string(expect('Must be text.')).check((payload) => {
  const message = textFault(payload.value);
  if (message) payload.issues.push({ code: 'custom', message, input: payload.value });
});

export const uuid = z
  .string(expect('Must be an id (a UUID).'))
  .regex(UUID, expect('Must be an id (a UUID).'))
  .toLowerCase()
  .meta({ format: 'uuid' });

const intRange = expect(`Must be a whole number from ${-INT_LIMIT} to ${INT_LIMIT - 1}.`);
const wholeNumber = expect('Must be a whole number.');
const decimalNumber = expect('Must be a number, such as 1234.56.');
const inYears = expect('The year must be from 0001 to 9999.');

const TYPES = {
  string: text,
  text,
  email: text,
  url: text,
  uuid,
  relation: uuid,
  boolean: z.boolean(expect('Must be true or false.')),
  int: z
    .int(wholeNumber)
    .min(-INT_LIMIT, intRange)
    .max(INT_LIMIT - 1, intRange),
  float: z.number(expect('Must be a number.')),
  bigint: z.preprocess(
    (value) => (Number.isSafeInteger(value) || typeof value === 'bigint' ? String(value) : value),
    z
      .string(wholeNumber)
      .regex(/^[+-]?\d{1,100}$/, wholeNumber)
      .refine(
        (value) => BigInt(value) >= -BIGINT_LIMIT && BigInt(value) < BIGINT_LIMIT,
        expect('Out of range for 64 bits.'),
      )
      .overwrite((value) => (/^[+-]?\d{1,100}$/.test(value) ? BigInt(value).toString() : value)),
  ),
  decimal: z.preprocess(
    numberAsText,
    z
      .string(decimalNumber)
      .max(200, decimalNumber)
      .regex(DECIMAL, decimalNumber)
      .refine(fitsDecimal, expect('Out of range: at most 35 digits before the point, and 30 after it.'))
      .overwrite((value) => new Decimal(value).toFixed()),
  ),
  date: z.iso
    .date(expect('Must be a real day, written as YYYY-MM-DD.'))
    .refine((day) => !day.startsWith('0000'), inYears),
  datetime: z.iso
    .datetime({ offset: true, ...expect('Must be a real time with its zone, such as 2027-01-31T09:30:00Z.') })
    .overwrite((time) => new Date(time).toISOString())
    .refine((time) => /^(?!0000)\d{4}-/.test(time), inYears),
  file: z.object(
    { id: uuid, name: text, size: z.int(), type: text },
    expect('Must be a file, as its upload answered.'),
  ),
  json: z.unknown().refine((value) => value !== undefined && value !== null, 'Required.'),
};

/** Any value of the field's type, whatever its limits. Filters and cursors are held against this. */
export function typeSchema(field: Pick<FieldDescription, 'type' | 'values'>): z.ZodType {
  if (field.type !== 'enum') return TYPES[field.type];
  return z.enum(field.values ?? [], expect(`Must be one of: ${field.values?.join(', ')}.`));
}

function isWebAddress(value: string): boolean {
  return /^https?:\/\/[^\s\p{Cc}]+$/iu.test(value) && URL.canParse(value);
}

function textSchema(field: FieldDescription): z.ZodType {
  const [min, max] = [Number(field.min ?? 0), Number(field.max ?? DEFAULT_MAX[field.type])];
  // People count characters; `length` counts an emoji twice.
  const count = (value: string, limit: number): number =>
    value.length < limit || value.length > 2 * limit ? value.length : Array.from(value).length;
  let schema = field.type === 'email' || field.type === 'url' ? text.trim() : text;
  if (!field.optional && field.default !== '' && field.min !== 0)
    schema = schema.refine((value) => value.trim() !== '', expect('Required.'));
  schema = schema.refine((value) => count(value, max) <= max, expect(`At most ${max} characters.`));
  if (min > 0) schema = schema.refine((value) => count(value, min) >= min, `At least ${min} characters.`);
  if (field.type === 'email') schema = schema.refine((value) => EMAIL.test(value), 'Must be an email address.');
  if (field.type === 'url')
    schema = schema.refine(isWebAddress, 'Must be a web address that starts with https:// or http://.');
  const format = field.type === 'email' ? { format: 'idn-email' } : field.type === 'url' ? { format: 'iri' } : {};
  return schema.meta({ maxLength: max, ...(min > 0 && { minLength: min }), ...format });
}

function limitedSchema(field: FieldDescription): z.ZodType {
  if (isText(field)) return textSchema(field);
  const { min, max } = field;
  if (field.type === 'file')
    return max === undefined
      ? TYPES.file
      : TYPES.file.refine(({ size }) => size <= Number(max), `At most ${formatBytes(Number(max))}.`);
  if (field.many) {
    const most = Number(max ?? DEFAULT_MAX['relation']);
    return z
      .array(uuid, expect('Must be a list of ids.'))
      .max(most, `At most ${most}.`)
      .overwrite((ids) => [...new Set(ids)])
      .min(Number(min ?? 0), `At least ${min}.`);
  }
  const compare = (value: unknown, limit: number | string): number =>
    isNumber(field) ? new Decimal(value as string).cmp(limit) : Date.parse(value as string) - Date.parse(String(limit));
  const [low, high] = isNumber(field) ? ['at least', 'at most'] : ['no earlier than', 'no later than'];
  let schema = typeSchema(field);
  if (min !== undefined)
    schema = schema.refine((value) => compare(value, min) >= 0, { error: `Must be ${low} ${min}.`, when: passed });
  if (max !== undefined)
    schema = schema.refine((value) => compare(value, max) <= 0, { error: `Must be ${high} ${max}.`, when: passed });
  const numeric = field.type === 'int' || field.type === 'float';
  return numeric
    ? schema.meta({ ...(min !== undefined && { minimum: min }), ...(max !== undefined && { maximum: max }) })
    : schema;
}

function passed(payload: z.core.ParsePayload): boolean {
  return payload.issues.length === 0;
}

/** A value to write. A blank means none, except in a field for which it is a value. */
export function valueSchema(field: FieldDescription): z.ZodType {
  const schema = limitedSchema(field);
  if (field.many) return z.preprocess((value) => (value === null ? [] : value), schema);
  const allowed = field.optional ? schema.nullable() : schema;
  if (field.type === 'string' || field.type === 'text' || field.type === 'json') return allowed;
  return z.preprocess((value) => (typeof value === 'string' && value.trim() === '' ? null : value), allowed);
}
