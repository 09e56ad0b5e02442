import { AsyncLocalStorage } from 'node:async_hooks';
import { randomUUID } from 'node:crypto';
import type { ApiActor } from './actor.js';
import { ApiError } from './errors.js';
import type { Transaction } from './sql/unit-of-work.js';
import type { Product } from './installation.js';

/** Who is doing what. It follows the work into the database, hooks, logs and error responses. */
export interface Operation {
  correlationId: string;
  /** Such as `POST /api/crm/deals/{id}/win`. */
  intent: string;
  /** The path that was asked for, when a request began the work. */
  path?: string;
  /** The pattern that the path matched, such as `/api/crm/deals/{id}`. */
  route?: string | undefined;
  actor: ApiActor | null;
  product: Product | null;
}

export interface Scope {
  operation: Operation | null;
  system: boolean;
  transaction: Transaction | null;
  /** The transaction that waits for this work, even where the work has stepped outside it. */
  enclosing?: Transaction | undefined;
  /** Once it is aborted the database stops and refuses this work, and its transaction cannot commit. */
  signal: AbortSignal | null;
}

export const PLATFORM = 'platform';

/** The reason with which a read's signal is aborted when nobody waits for its answer any more. */
export const CALLER_LEFT = new ApiError('unavailable', 'The caller has gone.');

const OUTSIDE: Scope = { operation: null, system: false, transaction: null, enclosing: undefined, signal: null };
const storage = new AsyncLocalStorage<Scope>();

export function currentScope(): Scope {
  return storage.getStore() ?? OUTSIDE;
}

export function currentOperation(): Operation {
  return currentScope().operation ?? { correlationId: randomUUID(), intent: 'internal', actor: null, product: null };
}

export function currentActor(): ApiActor | null {
  return currentScope().operation?.actor ?? null;
}

/** Whose share of what all have in common the work uses. Strangers have one between them, and the platform its own. */
export function tenantOf({ operation, system }: Scope = currentScope()): string {
  const actor = operation?.actor;
  return actor ? (actor.teamId ?? actor.userId ?? actor.id) : operation && !system ? 'strangers' : PLATFORM;
}

export function withScope<T>(changes: Partial<Scope>, work: () => T | PromiseLike<T>): Promise<T> {
  // Prisma's promises are lazy and run where they are awaited, so that must happen in here.
  return storage.run({ ...currentScope(), ...changes }, async () => await work());
}

/** Starts new work that inherits nothing from its caller. */
export function runOperation<T>(
  operation: Operation,
  work: () => T | PromiseLike<T>,
  signal: AbortSignal | null = null,
): Promise<T> {
  return withScope({ ...OUTSIDE, operation, signal }, work);
}

/** Calls `work` as part of no operation, for upkeep that some request or job only happened to set off. */
export function outsideOperation<T>(work: () => T): T {
  return storage.run(OUTSIDE, work);
}

/** Runs `work` with exactly this actor's rights, inside the caller's transaction. */
export function runAs<T>(actor: ApiActor | null, work: () => T | PromiseLike<T>): Promise<T> {
  return withScope({ operation: { ...currentOperation(), actor }, system: false }, work);
}

/** Lifts row-level security for `work`, inside the caller's transaction. `reason` is for the next reader. */
export function asSystem<T>(reason: string, work: () => T | PromiseLike<T>): Promise<T> {
  if (!reason.trim()) throw new TypeError('asSystem() needs a reason.');
  return withScope({ system: true }, work);
}
