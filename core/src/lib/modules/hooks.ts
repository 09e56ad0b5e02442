import { currentOperation, currentScope, runOperation, withScope, type Operation } from '@/lib/core/context';
import { ApiError } from '@/lib/core/errors';
import { logger } from '@/lib/core/logger';
import { isSetupError, messageOf } from '@/lib/core/setup-error';
import { afterCommit, beforeCommit, transaction } from '@/lib/core/transaction';
import type { Change, Events, Filters, Occurrence } from './hook-types.js';
import { loadingModule } from './loading-module.js';

export { Veto } from '@/lib/core/errors';
export type * from './hook-types.js';

interface Handler {
  module: string;
  run(value: unknown, context: unknown): unknown;
}

type Value<Name extends keyof Filters> = Filters[Name]['value'];
type FilterHandler<Name extends keyof Filters> = (
  value: Value<Name>,
  context: Filters[Name]['context'] & Operation,
) => Value<Name> | void | Promise<Value<Name> | void>;

/** Listeners that set each other off would never end. */
const MAX_CHAIN = 20;

const filters = new Map<string, Handler[]>();
const listeners = new Map<string, Handler[]>();
const changeHandlers = new Map<'*', Handler[]>();
const recorders = new Map<string, Handler[]>();
/** What each open transaction has yet to tell the recorders, by event. */
const unrecorded = new WeakMap<object, Map<string, Occurrence<unknown>[]>>();
const running = new Set<Promise<unknown>>();
const chainLength = new WeakMap<Operation, number>();

function add<Name>(
  table: Map<Name, Handler[]>,
  name: Name,
  run: (value: never, context: never) => unknown,
): () => void {
  const handler = { module: loadingModule(), run } as Handler;
  table.set(name, [...(table.get(name) ?? []), handler]);
  return () => void table.set(name, table.get(name)?.filter((other) => other !== handler) ?? []);
}

/** A handler never inherits `asSystem` from the code that set it off. */
async function runGuard(hook: string, handler: Handler, value: unknown, context: object): Promise<unknown> {
  try {
    return await withScope({ system: false }, () => handler.run(value, { ...currentOperation(), ...context }));
  } catch (error) {
    if (error instanceof ApiError || isSetupError(error)) throw error;
    logger.error({ err: error, module: handler.module, hook }, `A ${hook} hook of the module ${handler.module} failed`);
    throw new Error(`The module ${handler.module} failed in ${hook}: ${messageOf(error)}`, { cause: error });
  }
}

async function runListener(hook: string, handler: Handler, payload: unknown, cause: Operation): Promise<void> {
  const operation = { ...cause };
  const length = (chainLength.get(cause) ?? 0) + 1;
  chainLength.set(operation, length);
  await runOperation(operation, async () => {
    try {
      if (length > MAX_CHAIN) throw new Error(`Listeners have set each other off ${MAX_CHAIN} times in a row.`);
      await handler.run(structuredClone(payload), operation);
    } catch (err) {
      logger.error({ err, module: handler.module, hook }, `A ${hook} listener of the module ${handler.module} failed`);
    }
  });
}

function track(work: Promise<unknown>): void {
  const done = work.finally(() => running.delete(done));
  running.add(done);
}

function record(name: string, occurrence: Occurrence<unknown>): void {
  const open = currentScope().transaction;
  if (!open || open.state === 'committed') {
    const failed = (err: unknown): void => logger.error({ err, hook: name }, `A ${name} event was not recorded`);
    return track(transaction(() => record(name, occurrence)).catch(failed));
  }
  const waiting = unrecorded.get(open) ?? new Map<string, Occurrence<unknown>[]>();
  if (waiting.has(name)) return void waiting.get(name)?.push(occurrence);
  const batch = [occurrence];
  unrecorded.set(open, waiting.set(name, batch));
  beforeCommit(async () => {
    waiting.delete(name);
    for (const handler of recorders.get(name) ?? []) await runGuard(name, handler, batch, {});
  });
}

/** How modules talk without importing each other. Each registration returns the function that undoes it. */
export class HookSystem {
  /**
   * Filters run inside the operation, one after another in load order. One returns the next value, or nothing to
   * keep it. If it throws, the operation stops: a `Veto` as a 400 with its message, anything else as a 500.
   */
  public static addFilter<Name extends keyof Filters>(name: Name, handler: FilterHandler<Name>): () => void {
    return add(filters, name, handler);
  }

  public static hasFilters(name: string): boolean {
    return Boolean(filters.get(name)?.length);
  }

  public static async filter<Name extends keyof Filters>(
    name: Name,
    value: Value<Name>,
    context: Filters[Name]['context'] = {},
  ): Promise<Value<Name>> {
    let result: unknown = value;
    for (const handler of filters.get(name) ?? []) result = (await runGuard(name, handler, result, context)) ?? result;
    return result as Value<Name>;
  }

  /** Listeners run after the commit, in parallel, and never on rollback. One that throws is logged, and no more. */
  public static on<Name extends keyof Events>(
    name: Name,
    handler: (payload: Events[Name], operation: Operation) => unknown,
  ): () => void {
    return add(listeners, name, handler);
  }

  /** Gets all of a transaction's events of this name, inside it, just before the commit. If it throws, it is undone. */
  public static beforeCommit<Name extends keyof Events>(
    name: Name,
    handler: (occurrences: Occurrence<Events[Name]>[]) => unknown,
  ): () => void {
    return add(recorders, name, handler);
  }

  public static dispatch<Name extends keyof Events>(name: Name, payload: Events[Name]): void {
    const handlers = listeners.get(name);
    const recorded = recorders.get(name)?.length;
    if (!handlers?.length && !recorded) return;
    const operation = currentOperation();
    const copy = structuredClone(payload);
    if (recorded) record(name, { payload: copy, operation });
    if (!handlers?.length) return;
    const runAll = (): Promise<unknown> =>
      Promise.allSettled(handlers.map((handler) => runListener(name, handler, copy, operation)));
    // The response goes out first.
    afterCommit(() => track(new Promise((resolve) => setImmediate(resolve)).then(runAll)));
  }

  /** Sees every service write to every model, inside its transaction. If it throws, the write is undone. */
  public static onChange(handler: (changes: Change[], operation: Operation) => unknown): () => void {
    return add(changeHandlers, '*', handler);
  }

  public static async changed(changes: Change[]): Promise<void> {
    for (const handler of changeHandlers.get('*') ?? []) await runGuard('change', handler, changes, {});
  }

  /** Resolves once no listener is running. */
  public static async settled(): Promise<void> {
    while (running.size > 0) await Promise.all(running);
  }

  public static clear(): void {
    for (const table of [filters, listeners, recorders, changeHandlers]) table.clear();
  }
}
