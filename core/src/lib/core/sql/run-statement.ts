import type pg from 'pg';
import { currentScope, type Scope } from '../context.js';
import { traced, type SpanStart } from '../tracing.js';
import { checkOut, limitsFor, pinFor, release, sendAll } from './connections.js';
import { serialised } from './pipeline.js';
import type { Transaction } from './unit-of-work.js';

// Each of these would outlast the statement, and reach whoever uses the connection next.
const SESSION_CHANGE =
  /^\s*(BEGIN|START|COMMIT|END|ABORT|ROLLBACK(?!\s+TO)|RESET|DISCARD|DEALLOCATE|SET(?!\s+(LOCAL|TRANSACTION|CONSTRAINTS)))\b/i;

/** The text alone: the values are people's data. */
function spanOf({ text }: pg.QueryConfig): SpanStart {
  const [verb = 'SQL'] = /\w+/.exec(text) ?? [];
  const [, table = ''] = /\b(?:FROM|INTO|UPDATE)\s+(?:"public"\.)?"?([\w.]+)/i.exec(text) ?? [];
  const attributes = { 'db.system.name': 'postgresql', 'db.query.text': text.slice(0, 2000) };
  return { name: `${verb.toUpperCase()} ${table}`.trim(), kind: 'client', attributes };
}

const transactionOf = ({ transaction }: Scope): Transaction | null =>
  transaction?.state === 'committed' ? null : transaction;

function checked(config: pg.QueryConfig, scope: Scope): pg.QueryConfig {
  if (SESSION_CHANGE.test(config.text)) {
    throw new Error('Raw SQL may not change the session. Use db.$transaction() and SET LOCAL.');
  }
  scope.signal?.throwIfAborted();
  return serialised(config);
}

async function run(configs: pg.QueryConfig[], scope: Scope): Promise<pg.QueryResult[]> {
  const statements = configs.map((config) => checked(config, scope));
  const open = transactionOf(scope);
  if (open) return Promise.all(statements.map((statement) => open.query(scope, statement)));
  const pin = pinFor(scope);
  const client = await checkOut(scope);
  const { results, error } = await sendAll(client, [pin, ...limitsFor(scope), ...statements], scope.signal);
  release(client);
  if (error) throw error;
  return results.slice(-statements.length);
}

/** Runs statements in one round trip, as the scope's actor, in its transaction if it has one. All SQL passes through here. */
export function runStatements(configs: pg.QueryConfig[], scope: Scope = currentScope()): Promise<pg.QueryResult[]> {
  return traced(
    () => spanOf({ text: configs.map(({ text }) => text).join('; ') }),
    () => run(configs, scope),
  );
}

/** Runs one statement. In a transaction, those that are begun without waiting for each other share a round trip. */
export async function runStatement<Row extends pg.QueryResultRow>(
  config: pg.QueryConfig,
  scope: Scope = currentScope(),
): Promise<pg.QueryResult<Row>> {
  return (await runStatements([config], scope))[0] as pg.QueryResult<Row>;
}

/**
 * For a statement whose result nobody needs: it travels with the transaction's next one, or with its commit. If it
 * fails, so do they.
 */
export async function deferStatement(config: pg.QueryConfig, scope: Scope = currentScope()): Promise<void> {
  const open = transactionOf(scope);
  await (open ? open.defer(scope, checked(config, scope)) : runStatement(config, scope));
}
