import { currentOperation, currentScope, runOperation, withScope, type Operation } from '@/lib/core/context';
import { ApiError } from '@/lib/core/errors';
import { faults, reportFault } from '@/lib/core/faults';
import { logger } from '@/lib/core/logger';
import { isSetupError, messageOf } from '@/lib/core/setup-error';
import type { Transaction } from '@/lib/core/sql/unit-of-work';
import { beforeCommit, transaction } from '@/lib/core/transaction';
import { EventBacklog, type Dispatched } from './event-backlog.js';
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
const FAULT = 'platform.error';

const filters = new Map<string, Handler[]>();
const listeners = new Map<string, Handler[]>();
const changeHandlers = new Map<'*', Handler[]>();
const recorders = new Map<string, Handler[]>();
/** What each open transaction has yet to tell the recorders, by event. */
const unrecorded = new WeakMap<Transaction, Map<string, EventBacklog>>();
/** What it will tell the listeners. */
const unheard = new WeakMap<Transaction, EventBacklog>();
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
    const run = (): unknown => handler.run(value, { ...currentOperation(), ...context });
    return await (currentScope().system ? withScope({ system: false }, run) : run());
  } catch (error) {
    if (error instanceof ApiError || isSetupError(error)) throw error;
    reportFault(error, `A ${hook} hook of the module ${handler.module} failed`, { module: handler.module, hook });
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
      // A copy of an error would lose its class.
      await handler.run(hook === FAULT ? payload : structuredClone(payload), operation);
    } catch (err) {
      const { module } = handler;
      const message = `A ${hook} listener of the module ${module} failed`;
      if (hook === FAULT) logger.error({ err, module, hook }, message);
      else reportFault(err, message, { module, hook });
    }
  });
}

function track(work: Promise<unknown>): void {
  const done = work.finally(() => running.delete(done));
  running.add(done);
}

function openTransaction(): Transaction | undefined {
  const open = currentScope().transaction;
  return open && open.state !== 'committed' ? open : undefined;
}

function backlogFor(open: Transaction): EventBacklog {
  const backlog = new EventBacklog();
  open.onRollback(() => backlog.close());
  return backlog;
}

function record(event: Dispatched): void {
  const [open, { name }] = [openTransaction(), event];
  if (!open) {
    const failed = (err: unknown): void => reportFault(err, `A ${name} event was not recorded`, { hook: name });
    return track(transaction(() => record(event)).catch(failed));
  }
  const waiting = unrecorded.get(open) ?? new Map<string, EventBacklog>();
  if (waiting.has(name)) return waiting.get(name)?.push(event);
  const backlog = backlogFor(open);
  backlog.push(event);
  unrecorded.set(open, waiting.set(name, backlog));
  beforeCommit(async () => {
    waiting.delete(name);
    for (const events of backlog.drain()) {
      const batch = events.map(({ payload, operation }) => ({ payload, operation }));
      for (const handler of recorders.get(name) ?? []) await runGuard(name, handler, batch, {});
    }
  });
}

async function runListeners(batches: Iterable<Dispatched[]>): Promise<void> {
  // The response goes out first.
  await new Promise((resolve) => setImmediate(resolve));
  for (const batch of batches)
    await Promise.all(
      batch.flatMap(({ name, payload, operation }) =>
        (listeners.get(name) ?? []).map((handler) => runListener(name, handler, payload, operation)),
      ),
    );
}

function tellListeners(event: Dispatched): void {
  const open = openTransaction();
  if (!open) return track(runListeners([[event]]));
  if (unheard.has(open)) return unheard.get(open)?.push(event);
  const backlog = backlogFor(open);
  backlog.push(event);
  unheard.set(open, backlog);
  open.onCommit(() => track(runListeners(backlog.drain())));
}

// At once, since the transaction of what has failed will not commit.
faults.on('fault', (payload) => track(runListeners([[{ name: FAULT, payload, operation: currentOperation() }]])));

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

  /** Gets a transaction's events of this name, 2,000 at a time, just before the commit. If it throws, that is undone. */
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
    const event = { name, payload: structuredClone(payload), operation: currentOperation() };
    if (recorded) record(event);
    if (handlers?.length) tellListeners(event);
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
