import type pg from 'pg';
import { currentScope, type Scope } from '../context.js';
import { traced, type SpanStart } from '../tracing.js';
import { checkOut, limitsFor, pinFor, release, send } from './connections.js';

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

async function run(config: pg.QueryConfig, scope: Scope): Promise<pg.QueryResult> {
  if (scope.transaction && scope.transaction.state !== 'committed') return scope.transaction.query(scope, config);
  const pin = pinFor(scope);
  const client = await checkOut(scope);
  try {
    return await send(client, [pin, ...limitsFor(scope)], config, scope.signal);
  } finally {
    release(client);
  }
}

/** Runs one statement as the scope's actor, in its transaction if it has one. All SQL passes through here. */
export async function runStatement<Row extends pg.QueryResultRow>(
  config: pg.QueryConfig,
  scope: Scope = currentScope(),
): Promise<pg.QueryResult<Row>> {
  if (SESSION_CHANGE.test(config.text)) {
    throw new Error('Raw SQL may not change the session. Use db.$transaction() and SET LOCAL.');
  }
  scope.signal?.throwIfAborted();
  return traced(
    () => spanOf(config),
    () => run(config, scope),
  );
}
