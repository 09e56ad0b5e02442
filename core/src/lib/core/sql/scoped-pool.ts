import { EventEmitter } from 'node:events';
import pg from 'pg';
import { currentScope } from '../context.js';
import { runStatement } from './run-statement.js';
import { Transaction } from './unit-of-work.js';

const NO_ROWS = { rows: [], fields: [], rowCount: 0 };

/**
 * Prisma sends a page's size and offset as parameters, so PostgreSQL plans the statement afresh at every call, which
 * costs more than running it. For a first page they are written into the text, and the plan is kept.
 */
function withFixedWindow(config: pg.QueryConfig): pg.QueryConfig {
  const { text } = config;
  const values: unknown[] = config.values ?? [];
  const tail = ` LIMIT $${values.length - 1} OFFSET $${values.length}`;
  const [limit, offset] = values.slice(-2).map(String);
  if (offset !== '0' || !/^\d+$/.test(limit ?? '') || !text.endsWith(tail)) return config;
  const head = text.slice(0, -tail.length);
  // Hand-written SQL may use either parameter twice.
  if (head.includes(`$${values.length - 1}`) || head.includes(`$${values.length}`)) return config;
  return { ...config, text: `${head} LIMIT ${limit}`, values: values.slice(0, -2) };
}

/** What Prisma gets when it opens a transaction of its own, for a nested write. It joins the caller's. */
class NestedWrite extends EventEmitter {
  private readonly scope = currentScope();
  private readonly outer = this.scope.transaction?.state === 'committed' ? null : this.scope.transaction;
  private readonly transaction = this.outer ?? new Transaction();
  private wrote = false;

  public async query(config: pg.QueryConfig): Promise<object> {
    if (config.text === 'COMMIT') {
      if (!this.outer) await this.transaction.commit();
    } else if (config.text === 'ROLLBACK') {
      if (this.wrote) this.outer?.doom(new Error('A nested write failed part way, so nothing was saved.'));
    } else if (config.text !== 'BEGIN') {
      const result = await runStatement(config, { ...this.scope, transaction: this.transaction });
      this.wrote ||= result.command !== 'SELECT' && Boolean(result.rowCount);
      return result;
    }
    return NO_ROWS;
  }

  public release(): void {
    if (!this.outer && this.transaction.state !== 'committed') void this.transaction.rollback();
  }
}

/** The pool that Prisma sees: each statement runs as the actor in `AsyncLocalStorage`. */
export class ScopedPool extends pg.Pool {
  // `never` stands in for pg's many overloads; Prisma uses only these two forms.
  public override query(config: unknown): never {
    return runStatement(withFixedWindow(config as pg.QueryConfig)) as never;
  }

  public override connect(): never {
    return Promise.resolve(new NestedWrite()) as never;
  }
}
