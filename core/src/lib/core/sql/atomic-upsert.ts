import { createHash } from 'node:crypto';
import { currentScope } from '../context.js';
import { transaction } from '../transaction.js';
import { deferStatement } from './run-statement.js';

interface Upsert<Args> {
  model: string;
  args: Args;
  query(args: Args): PromiseLike<unknown>;
}

/** PostgreSQL's table of locks is small, and all transactions share it. */
const MAX_LOCKS = 500;

const locksHeld = new WeakMap<object, number>();

const inOrder = (_: string, value: unknown): unknown =>
  typeof value === 'bigint'
    ? String(value)
    : value && typeof value === 'object'
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;

/**
 * Prisma makes one statement of an upsert only in the simplest case. With no owner in `create`, an empty `update` or an
 * `include`, it reads and then inserts. So upserts of one row take turns.
 */
export async function atomicUpsert<Args extends { where: object }>(upsert: Upsert<Args>): Promise<unknown> {
  const open = currentScope().transaction;
  if (!open || open.state === 'committed') return transaction(() => atomicUpsert(upsert));
  const held = locksHeld.get(open) ?? 0;
  if (held < MAX_LOCKS) {
    locksHeld.set(open, held + 1);
    const row = createHash('sha256').update(JSON.stringify([upsert.model, upsert.args.where], inOrder));
    await deferStatement({ text: 'SELECT pg_advisory_xact_lock($1)', values: [row.digest().readBigInt64BE()] });
  }
  return upsert.query(upsert.args);
}
