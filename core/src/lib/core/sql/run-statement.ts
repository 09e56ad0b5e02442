import type pg from 'pg';
import { currentScope, type Scope } from '../context.js';
import { checkOut, pinFor, release, send } from './connections.js';

// Each of these would outlast the statement, and reach whoever uses the connection next.
const SESSION_CHANGE =
  /^\s*(BEGIN|START|COMMIT|END|ABORT|ROLLBACK(?!\s+TO)|RESET|DISCARD|DEALLOCATE|SET(?!\s+(LOCAL|TRANSACTION|CONSTRAINTS)))\b/i;

/** Runs one statement as the scope's actor, in its transaction if it has one. All SQL passes through here. */
export async function runStatement<Row extends pg.QueryResultRow>(
  config: pg.QueryConfig,
  scope: Scope = currentScope(),
): Promise<pg.QueryResult<Row>> {
  if (SESSION_CHANGE.test(config.text)) {
    throw new Error('Raw SQL may not change the session. Use db.$transaction() and SET LOCAL.');
  }
  scope.signal?.throwIfAborted();
  const pin = pinFor(scope);
  if (scope.transaction && scope.transaction.state !== 'committed') return scope.transaction.query(pin, config);

  const client = await checkOut();
  try {
    return await send(client, [pin], config);
  } finally {
    release(client);
  }
}
