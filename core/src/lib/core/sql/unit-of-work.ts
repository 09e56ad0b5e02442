import type pg from 'pg';
import { currentScope, type Scope } from '../context.js';
import { BEGIN, checkOut, limitsFor, pinFor, release, sendAll } from './connections.js';
import type { Outcome } from './pipeline.js';

// These must come before any query, or must work in a failed transaction, so no pin goes ahead of them.
const CONTROL = /^\s*(SAVEPOINT|RELEASE|ROLLBACK|SET TRANSACTION)\b/i;

const COMMIT = { text: 'COMMIT' };
const ROLLBACK = { text: 'ROLLBACK' };
/** The transaction had failed already. */
const ABORTED = '25P02';
const MAX_DEFERRED = 4;

/** A statement that is yet to be sent. */
interface Waiting {
  scope: Scope;
  /** Who it runs as. A control statement has none, and travels alone. */
  pin: pg.QueryConfig | undefined;
  config: pg.QueryConfig;
  /** A deferred one has neither. */
  resolve?(result: pg.QueryResult): void;
  reject?(error: unknown): void;
}

/** One database transaction. It takes a connection at its first statement, so an unused one costs nothing. */
export class Transaction {
  public state: 'open' | 'ending' | 'committed' | 'rolledBack' = 'open';
  /** What `finish` runs. A step may add more. */
  public readonly lastSteps: (() => Promise<unknown>)[] = [];
  private client: pg.PoolClient | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly waiting: Waiting[] = [];
  private pinned = '';
  private doomed: { error: unknown } | undefined;
  private readonly tasks: (() => void)[] = [];
  private readonly undoings: (() => void)[] = [];

  public get hasConnection(): boolean {
    return this.client !== undefined;
  }

  public query(scope: Scope, config: pg.QueryConfig): Promise<pg.QueryResult> {
    return new Promise((resolve, reject) => {
      this.add({ scope, config, resolve, reject });
      this.queue = this.queue.then(() => this.flush());
    });
  }

  /** Keeps a statement until there is another to send. */
  public async defer(scope: Scope, config: pg.QueryConfig): Promise<void> {
    if (this.waiting.length < MAX_DEFERRED) this.add({ scope, config });
    else await this.query(scope, config);
  }

  public onCommit(task: () => void): void {
    this.tasks.push(task);
  }

  public onRollback(task: () => void): void {
    this.undoings.push(task);
  }

  /** Makes `commit` throw this error. */
  public doom(error: unknown): void {
    this.doomed ??= { error };
  }

  public async finish(): Promise<void> {
    for (const step of this.lastSteps) if (!this.doomed) await step();
  }

  public async commit(): Promise<void> {
    this.state = 'ending';
    await this.queue;
    if (this.doomed) throw this.doomed.error;
    // PostgreSQL answers the COMMIT of a failed transaction with ROLLBACK, not with an error.
    if ((await this.end(COMMIT)) === 'ROLLBACK') {
      throw new Error('A statement failed earlier in this transaction, so nothing was saved.');
    }
    this.state = 'committed';
    for (const task of this.tasks) task();
  }

  public async rollback(): Promise<void> {
    this.state = 'ending';
    await this.queue;
    this.waiting.length = 0;
    // If this fails the connection is dropped, which rolls back too.
    await this.end(ROLLBACK).catch(() => undefined);
    this.state = 'rolledBack';
    for (const task of this.undoings.splice(0)) task();
  }

  private add(given: Omit<Waiting, 'pin'>): void {
    // Work left running by a failed Promise.all must not go on to commit by itself.
    if (this.state !== 'open') throw new Error('The transaction has ended. Is an await missing?');
    this.waiting.push({ ...given, pin: CONTROL.test(given.config.text) ? undefined : pinFor(given.scope) });
  }

  /** Takes a connection if need be, and gives what must be said on it first. */
  private async begin({ scope }: Waiting): Promise<pg.QueryConfig[]> {
    if (this.client) return [];
    this.client = await checkOut(scope);
    return [BEGIN];
  }

  /** Sends each statement with its pin, where that changes. The results are those of the group alone. */
  private async send(
    client: pg.PoolClient,
    sent: pg.QueryConfig[],
    group: Waiting[],
    signal?: AbortSignal | null,
  ): Promise<Outcome> {
    const places = group.map(({ scope, pin, config }) => {
      const wanted = pin?.values?.join() ?? '';
      if (pin && wanted !== this.pinned) sent.push(pin, ...limitsFor(scope));
      this.pinned = wanted;
      return sent.push(config) - 1;
    });
    const { results: all, error } = await sendAll(client, sent, signal);
    const results = places.flatMap((at) => all[at] ?? []);
    // A rollback to a savepoint may yet save a transaction that had failed before.
    if (!error || group[results.length]?.resolve || (error as pg.DatabaseError).code === ABORTED)
      return { results, error };
    // It is no fault of whoever's statement it travelled with.
    const failure = new Error(`A deferred statement failed: ${error.message}`, { cause: error });
    this.doom(failure);
    return { results, error: failure };
  }

  private async flush(): Promise<void> {
    // What is deferred waits for company.
    while (this.waiting.some((one) => one.resolve)) {
      const first = this.waiting[0] as Waiting;
      let sent: pg.QueryConfig[];
      try {
        sent = await this.begin(first);
      } catch (error) {
        this.doom(error);
        for (const one of this.waiting.splice(0)) one.reject?.(error);
        return;
      }
      const { signal } = first.scope;
      const other = this.waiting.findIndex(({ pin, scope }) => !pin || !first.pin || scope.signal !== signal);
      const group = this.waiting.splice(0, other < 0 ? Infinity : Math.max(other, 1));
      const { results, error } = await this.send(this.client as pg.PoolClient, sent, group, signal);
      for (const [at, one] of group.entries()) {
        const result = results[at];
        if (result) one.resolve?.(result);
        else one.reject?.(error);
      }
    }
  }

  private async end(last: pg.QueryConfig): Promise<string> {
    const sent = this.waiting[0] ? await this.begin(this.waiting[0]) : [];
    const { client } = this;
    if (!client) return last.text;
    this.client = undefined;
    const group = [
      ...this.waiting.splice(0),
      { scope: currentScope(), pin: undefined, config: last, resolve: () => undefined },
    ];
    const { results, error } = await this.send(client, sent, group);
    release(client, error !== undefined);
    if (error) throw error;
    return results.at(-1)?.command ?? '';
  }
}
