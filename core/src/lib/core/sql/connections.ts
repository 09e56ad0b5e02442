import pg from 'pg';
import { currentScope, tenantOf, type Scope } from '../context.js';
import { ApiError } from '../errors.js';
import { measurements } from '../measurements.js';
import { openPool } from './clients.js';
import { askServer, closeControl } from './control-connection.js';
import { FairQueue, WaitedTooLong } from './fair-queue.js';
import { Pipeline, type Outcome } from './pipeline.js';
import { cancelStatement } from './silence.js';

export interface Roles {
  /** Serves every request. Row-level security binds it. */
  app: string;
  /** What `asSystem` switches to. A policy admits it to every row, but it can change no table's definition. */
  system: string;
}

export interface DatabaseAccess {
  url: string;
  roles: Roles;
}

interface Opened extends DatabaseAccess {
  pool: pg.Pool;
  queue: FairQueue;
  timeoutMs: number | undefined;
}

const CHECKOUT_TIMEOUT_MS = 10_000;
/** A statement that is nearly done may finish. And a cancel that arrives between two messages is lost, so it is repeated. */
const CANCEL_EVERY_MS = 50;
/** A place that was used for nobody stays taken this long, or a caller who keeps hanging up would keep the server busy. */
const WASTED_MS = 250;

export const BEGIN: pg.QueryConfig = { text: 'BEGIN' };

const ONE_CORE: pg.QueryConfig = { text: `SELECT set_config('max_parallel_workers', '0', true)` };

// Local to the transaction, so a connection never carries an identity back into the pool.
const PIN_SQL = `SELECT WHERE set_config('role', $1, true) || set_config('nexus.team_id', $2, true)
  || set_config('nexus.user_id', $3, true) || set_config('nexus.actor_role', $4, true) IS NULL`;

const broken = new WeakSet<pg.ClientBase>();
/** For each connection that is out: what ends its loan. */
const loans = new WeakMap<pg.ClientBase, () => void>();
let open: Opened | undefined;
let probing: Promise<unknown> | undefined;

function opened(): Opened {
  if (!open) throw unavailable(new Error('The database is not connected.'));
  return open;
}

function unavailable(cause: unknown): ApiError {
  return new ApiError('unavailable', 'The database is not available. Try again shortly.', undefined, { cause });
}

/** `patient` work waits its turn for a connection however long that takes: a job has a timeout of its own. */
export function connectDatabase({ url, roles }: DatabaseAccess, size: number, patient = false): void {
  // Plans are made for the average team. One that keeps that team's few rows to loop over is quadratic for a large one.
  const pool = openPool(url, roles.app, { max: size, idleTimeoutMillis: 60_000 }, 'SET enable_material = off');
  pool.on('connect', (client) => client.on('error', () => broken.add(client)));
  open = { pool, url, roles, queue: new FairQueue(size), timeoutMs: patient ? undefined : CHECKOUT_TIMEOUT_MS };
}

/** For what needs a connection of its own, such as one that holds a lock. */
export function databaseAccess(): DatabaseAccess {
  const { url, roles } = opened();
  return { url, roles };
}

export async function disconnectDatabase(): Promise<void> {
  const closing = open;
  open = undefined;
  await closing?.pool.end();
  if (closing) await closeControl(closing.url);
}

/** Throws the 503 refusal when the database is away, and not when the pool is merely busy. */
export async function probeDatabase(): Promise<void> {
  probing ??= askServer(opened().url, 'SELECT').finally(() => (probing = undefined));
  await probing.catch((error: unknown) => Promise.reject(unavailable(error)));
}

/** The statement that tells PostgreSQL who is asking. */
export function pinFor({ operation, system }: Scope): pg.QueryConfig {
  const { roles } = opened();
  const actor = operation?.actor;
  const actorRole = actor?.operator ? 'operator' : actor ? 'user' : '';
  return {
    text: PIN_SQL,
    values: [system ? roles.system : roles.app, actor?.teamId ?? '', actor?.userId ?? '', actorRole],
  };
}

/** A tenant that has several statements running gets no parallel workers, which would multiply its share. */
export function limitsFor(scope: Scope): pg.QueryConfig[] {
  return (open?.queue.heldBy(tenantOf(scope)) ?? 0) > 1 ? [ONE_CORE] : [];
}

/** Who is in line for a connection. */
export const databaseQueue = (): FairQueue | undefined => open?.queue;

export const waitingForDatabase = (): number => open?.queue.waiting ?? 0;

/** Waits for the turn of the scope's tenant. */
export async function checkOut(scope: Scope = currentScope()): Promise<pg.PoolClient> {
  const { pool, queue, timeoutMs } = opened();
  const [tenant, teamId, asked] = [tenantOf(scope), scope.operation?.actor?.teamId ?? null, performance.now()];
  const turn = queue.take({ tenant, urgent: scope.enclosing?.hasConnection, signal: scope.signal, timeoutMs });
  if (turn)
    await turn.catch((error: unknown) => {
      measurements.emit('connection', { teamId, waitMs: performance.now() - asked });
      throw error instanceof WaitedTooLong
        ? new ApiError('unavailable', 'Too much is waiting for the database. Try again shortly.')
        : error;
    });
  try {
    const client = await pool.connect();
    const lent = performance.now();
    loans.set(client, () => {
      if (scope.signal?.aborted) setTimeout(() => queue.give(tenant), WASTED_MS);
      else queue.give(tenant);
      measurements.emit('connection', { teamId, waitMs: lent - asked, heldMs: performance.now() - lent });
    });
    return client;
  } catch (error) {
    queue.give(tenant);
    throw unavailable(error);
  }
}

export function release(client: pg.PoolClient, discard = false): void {
  const endLoan = loans.get(client);
  client.release(discard || broken.has(client));
  endLoan?.();
}

function exchange(client: pg.PoolClient, statements: pg.QueryConfig[]): Promise<Outcome> {
  return new Promise((resolve) => {
    const settle = (outcome: Outcome): void => {
      const { error } = outcome;
      if (!error) return resolve(outcome);
      const refused = error instanceof pg.DatabaseError && !/^(08|57P)/.test(error.code ?? '');
      // 0A000: a migration changed a table under a prepared statement, which only a new connection forgets.
      if (!refused || error.code === '0A000') broken.add(client);
      resolve({ ...outcome, error: refused ? error : unavailable(error) });
    };
    client.query(new Pipeline(statements, settle));
  });
}

async function cancelOn(signal: AbortSignal, client: pg.PoolClient, answer: Promise<Outcome>): Promise<Outcome> {
  let timer: NodeJS.Timeout | undefined;
  let cancelling: Promise<unknown> | undefined;
  function cancel(): void {
    // One that got no answer might yet arrive, at someone else's statement.
    cancelling ??= cancelStatement(client)
      .catch(() => broken.add(client))
      .finally(() => (cancelling = undefined));
  }
  const begin = (): void => void (timer = setInterval(cancel, CANCEL_EVERY_MS));
  if (signal.aborted) begin();
  else signal.addEventListener('abort', begin);
  const outcome = await answer;
  signal.removeEventListener('abort', begin);
  clearInterval(timer);
  if (cancelling) await cancelling;
  return outcome.error && signal.aborted ? { ...outcome, error: signal.reason as Error } : outcome;
}

/** One round trip, which never rejects. `signal` stops the statements on the server. */
export function sendAll(
  client: pg.PoolClient,
  statements: pg.QueryConfig[],
  signal?: AbortSignal | null,
): Promise<Outcome> {
  const answer = exchange(client, statements);
  return signal ? cancelOn(signal, client, answer) : answer;
}
