import { createCipheriv, createDecipheriv, createHash, createHmac } from 'node:crypto';
import { z } from 'zod';
import { invalidFields, type ApiError } from '@/lib/core/errors';
import { platform } from '@/lib/core/platform';
import { sortKey } from '@/lib/query/sql/select';
import { memoised } from '@/lib/schema/catalog';
import { typeSchema } from '@/lib/schema/field-schemas';
import { isOwnId, nameOfPath, type Sort } from '@/lib/schema/list-query';
import type { WireRow } from '@/lib/schema/values';

/** A longer text would not fit in a URL, so the cursor holds its digest, and the row is read again. */
const MAX_TEXT = 500;
/** AES key wrap (RFC 3394) needs no nonce, so one place always has one cursor. */
const CIPHER = 'id-aes256-wrap';
const IV = Buffer.alloc(8, 0xa6);
/** Its length tells no more of the values than this. */
const BLOCK = 64;
/** Sets a sealed cursor apart from one of the first release, which is plain JSON and begins with `W`. */
const SEALED = 's';

const cursorSchema = z.tuple([z.string()], z.unknown());

const keyOf = memoised(({ secret }: { secret: string }) => createHmac('sha256', secret).update('cursor').digest());
const digest = (text: unknown): string => createHash('sha256').update(String(text)).digest('base64url').slice(0, 16);
const nameOf = (sorts: Sort[]): string => sorts.map((sort) => (sort.descending ? '-' : '') + nameOfPath(sort)).join();
const refuse = (message: string): ApiError => invalidFields({ cursor: message });

/** The values by which a selected row was sorted. */
export const placeOf = (sorts: Sort[], row: WireRow): unknown[] => sorts.map((sort, at) => row[sortKey(sort, at)]);

/** Marks the place just after a row. It is sealed, since a `read` filter may keep those values from the caller. */
export function encodeCursor(sorts: Sort[], row: WireRow): string {
  const values = placeOf(sorts, row).map((value) =>
    typeof value === 'string' && value.length > MAX_TEXT ? [digest(value)] : value,
  );
  const text = JSON.stringify([nameOf(sorts), ...values]);
  const padded = Buffer.alloc(Math.ceil(Buffer.byteLength(text) / BLOCK) * BLOCK, ' ');
  padded.write(text);
  return SEALED + createCipheriv(CIPHER, keyOf(platform()), IV).update(padded).toString('base64url');
}

function opened(cursor: string): Buffer {
  if (!cursor.startsWith(SEALED)) return Buffer.from(cursor, 'base64url');
  return createDecipheriv(CIPHER, keyOf(platform()), IV).update(Buffer.from(cursor.slice(1), 'base64url'));
}

function decode(sorts: Sort[], cursor: string): unknown[] {
  const notOurs = (): ApiError => refuse('Not a cursor from this list. Pass `meta.nextCursor` as it came.');
  let name: string;
  let values: unknown[];
  try {
    [name, ...values] = cursorSchema.parse(JSON.parse(opened(cursor).toString()));
  } catch {
    throw notOurs();
  }
  if (name !== nameOf(sorts)) throw refuse('Belongs to a list with another `orderBy`.');
  return sorts.map(({ field, links }, at) => {
    const value = values[at];
    if (value === null ? field.optional || links.length > 0 : Array.isArray(value) && field.key !== 'id') return value;
    const result = typeSchema(field).safeParse(value);
    if (!result.success) throw notOurs();
    return result.data;
  });
}

/** The sorts' values at a cursor. `reread` selects a row with the same sorts. */
export async function decodeCursor(
  sorts: Sort[],
  cursor: string,
  reread: (id: string) => Promise<WireRow[]>,
): Promise<unknown[]> {
  const values = decode(sorts, cursor);
  if (!values.some(Array.isArray)) return values;
  const [row] = await reread(values[sorts.findIndex(isOwnId)] as string);
  const current = row ? placeOf(sorts, row) : [];
  return values.map((value, at) => {
    if (!Array.isArray(value)) return value;
    if (!row || digest(current[at]) !== value[0]) throw refuse('The row that it marks has changed. Start again.');
    return current[at];
  });
}
