import { Transaction } from './sql/unit-of-work.js';
import { currentScope, withScope } from './context.js';

/**
 * Runs `work` in one transaction, which every `db` call and service inside it joins. A nested call joins too,
 * and if it throws, the whole transaction is lost even when the error is caught: nothing is half applied.
 */
export async function transaction<T>(work: () => T | PromiseLike<T>): Promise<T> {
  const { transaction: outer, enclosing, signal } = currentScope();
  if (outer && outer.state !== 'committed') {
    try {
      return await work();
    } catch (error) {
      outer.doom(error);
      throw error;
    }
  }

  const own = new Transaction();
  try {
    const inside = { transaction: own, enclosing: enclosing?.hasConnection ? enclosing : own };
    const result = await withScope(inside, work);
    if (own.lastSteps.length > 0) await withScope(inside, () => own.finish());
    signal?.throwIfAborted();
    await own.commit();
    return result;
  } catch (error) {
    await own.rollback();
    throw error;
  }
}

/** Runs `step` as the last part of the current transaction. If it throws, nothing is saved. */
export function beforeCommit(step: () => Promise<unknown>): void {
  const open = currentScope().transaction;
  if (!open || open.state === 'committed') throw new Error('beforeCommit() needs a transaction.');
  open.lastSteps.push(step);
}

/** Calls `task` once the current transaction commits, or at once outside one. Never on rollback. */
export function afterCommit(task: () => void): void {
  const open = currentScope().transaction;
  if (open && open.state !== 'committed') open.onCommit(task);
  else task();
}
