import { createHash } from 'node:crypto';
import { z } from 'zod';
import { invalidFields, type ApiError } from '@/lib/core/errors';
import { typeSchema } from '@/lib/schema/field-schemas';
import type { Sort } from '@/lib/schema/list-query';
import type { ModelStore } from './model-store.js';
import type { Data, WireRow } from '@/lib/schema/values';
import { toWhere } from '@/lib/schema/where';

/** A longer text would not fit in a URL, so the cursor holds its digest, and the row is read again. */
const MAX_TEXT = 500;

const cursorSchema = z.tuple([z.string()], z.unknown());

const digest = (text: unknown): string => createHash('sha256').update(String(text)).digest('base64url').slice(0, 16);
const nameOf = (sorts: Sort[]): string =>
  sorts.map(({ field, descending }) => (descending ? '-' : '') + field.key).join();
const refuse = (message: string): ApiError => invalidFields({ cursor: message });

/** Marks the place just after a row. It holds only what the caller can read anyway. */
export function encodeCursor(sorts: Sort[], row: WireRow): string {
  const values = sorts
    .map(({ field }) => row[field.key])
    .map((value) => (typeof value === 'string' && value.length > MAX_TEXT ? [digest(value)] : value));
  return Buffer.from(JSON.stringify([nameOf(sorts), ...values])).toString('base64url');
}

function decode(sorts: Sort[], cursor: string): unknown[] {
  const notOurs = (): ApiError => refuse('Not a cursor from this list. Pass `meta.nextCursor` as it came.');
  let name: string;
  let values: unknown[];
  try {
    [name, ...values] = cursorSchema.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
  } catch {
    throw notOurs();
  }
  if (name !== nameOf(sorts)) throw refuse('Belongs to a list with another `orderBy`.');
  return sorts.map(({ field }, at) => {
    const value = values[at];
    if ((value === null && field.optional) || (Array.isArray(value) && field.key !== 'id')) return value;
    const result = typeSchema(field).safeParse(value);
    if (!result.success) throw notOurs();
    return result.data;
  });
}

async function restoreTexts(store: ModelStore, sorts: Sort[], values: unknown[]): Promise<unknown[]> {
  if (!values.some(Array.isArray)) return values;
  const [row] = await store.find({ where: { id: values[sorts.findIndex(({ field }) => field.key === 'id')] } });
  return sorts.map(({ field }, at) => {
    const value = values[at];
    if (!Array.isArray(value)) return value;
    if (!row || digest(row[field.key]) !== value[0]) throw refuse('The row that it marks has changed. Start again.');
    return row[field.key];
  });
}

/** The rows that sort after these values. NULLs come last in either direction. */
function after([sort, ...sorts]: Sort[], [value, ...values]: unknown[]): Data {
  const { field, descending } = sort as Sort;
  const isNull = toWhere({ field, operator: 'isNull', value: true });
  if (value === null) return { AND: [isNull, after(sorts, values)] };
  const beyond = toWhere({ field, operator: descending ? 'lt' : 'gt', value });
  if (field.key === 'id') return beyond;
  // Said as a range first, which is the form that an index can serve.
  const from = toWhere({ field, operator: descending ? 'lte' : 'gte', value });
  const rest = { AND: [from, { OR: [beyond, after(sorts, values)] }] };
  return field.optional ? { OR: [rest, isNull] } : rest;
}

export async function whereAfterCursor(store: ModelStore, sorts: Sort[], cursor: string): Promise<Data> {
  return after(sorts, await restoreTexts(store, sorts, decode(sorts, cursor)));
}

export function whereAfterRow(sorts: Sort[], row: WireRow): Data {
  return after(
    sorts,
    sorts.map(({ field }) => row[field.key]),
  );
}
