import type pg from 'pg';
import type { Scope } from '../context.js';
import { BEGIN, checkOut, limitsFor, pinFor, release, send } from './connections.js';
import type { Step } from './prelude-query.js';

// These must come before any query, or must work in a failed transaction, so no pin goes ahead of them.
const CONTROL = /^\s*(SAVEPOINT|RELEASE|ROLLBACK|SET TRANSACTION)\b/i;

/** One database transaction. It takes a connection at its first statement, so an unused one costs nothing. */
export class Transaction {
  public state: 'open' | 'ending' | 'committed' | 'rolledBack' = 'open';
  /** What `finish` runs. A step may add more. */
  public readonly lastSteps: (() => Promise<unknown>)[] = [];
  private client: pg.PoolClient | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private pinned = '';
  private doomed: { error: unknown } | undefined;
  private readonly tasks: (() => void)[] = [];
  private readonly undoings: (() => void)[] = [];

  public get hasConnection(): boolean {
    return this.client !== undefined;
  }

  public query(scope: Scope, config: pg.QueryConfig): Promise<pg.QueryResult> {
    // Work left running by a failed Promise.all must not go on to commit by itself.
    if (this.state !== 'open') return Promise.reject(new Error('The transaction has ended. Is an await missing?'));
    const pin = pinFor(scope);
    const result = this.queue.then(() => this.run(scope, pin, config));
    this.queue = result.catch(() => undefined);
    return result;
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
    if (this.doomed) throw this.doomed.error;
    // PostgreSQL answers the COMMIT of a failed transaction with ROLLBACK, not with an error.
    if ((await this.end('COMMIT')) === 'ROLLBACK') {
      throw new Error('A statement failed earlier in this transaction, so nothing was saved.');
    }
    this.state = 'committed';
    for (const task of this.tasks) task();
  }

  public async rollback(): Promise<void> {
    // If this fails the connection is dropped, which rolls back too.
    await this.end('ROLLBACK').catch(() => undefined);
    this.state = 'rolledBack';
    for (const task of this.undoings.splice(0)) task();
  }

  private async run(scope: Scope, pin: Step, config: pg.QueryConfig): Promise<pg.QueryResult> {
    const prelude = this.client ? [] : [BEGIN];
    try {
      this.client ??= await checkOut(scope);
    } catch (error) {
      this.doom(error);
      throw error;
    }
    const wanted = CONTROL.test(config.text) ? '' : pin.values.join();
    if (wanted && wanted !== this.pinned) prelude.push(pin, ...limitsFor(scope));
    this.pinned = wanted;
    return send(this.client, prelude, config, scope.signal);
  }

  private async end(text: 'COMMIT' | 'ROLLBACK'): Promise<string> {
    this.state = 'ending';
    await this.queue;
    const { client } = this;
    if (!client) return text;
    this.client = undefined;
    try {
      const { command } = await send(client, [], { text });
      release(client);
      return command;
    } catch (error) {
      release(client, true);
      throw error;
    }
  }
}
