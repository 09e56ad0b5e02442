import pg from 'pg';
import type { Scope } from '../context.js';
import { ApiError } from '../errors.js';
import { logger } from '../logger.js';
import { PreludeQuery, type Step } from './prelude-query.js';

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

const STATEMENT_TIMEOUT = '30s';
const CHECKOUT_TIMEOUT_MS = 10_000;
/** Callers choose their own filters, so the texts are endless; past this many, new ones run unprepared. */
const MAX_PREPARED = 500;
/** Each length of a list or batch is another text, and would use up that room. */
const LIST_OF_VALUES = /IN \(\$\d+,|\), ?\(/;

export const BEGIN: Step = { statement: 'nexus_begin', values: [] };

// Local to the transaction, so a connection never carries an identity back into the pool.
const PIN_SQL = `SELECT set_config('role', $1, true), set_config('nexus.team_id', $2, true),
  set_config('nexus.user_id', $3, true), set_config('nexus.actor_role', $4, true)`;

const statementNames = new Map<string, string>();
const broken = new WeakSet<pg.ClientBase>();
let open: (DatabaseAccess & { pool: pg.Pool }) | undefined;

function opened(): NonNullable<typeof open> {
  if (!open) throw unavailable(new Error('The database is not connected.'));
  return open;
}

function unavailable(cause: unknown): ApiError {
  return new ApiError('unavailable', 'The database is not available. Try again shortly.', undefined, { cause });
}

async function setUp(client: pg.ClientBase, roles: Roles): Promise<void> {
  client.on('error', () => broken.add(client));
  await client.query(
    `SET ROLE ${pg.escapeIdentifier(roles.app)}; SET search_path = public; SET TimeZone = 'UTC';
     SET DateStyle = 'ISO'; SET jit = off; SET statement_timeout = '${STATEMENT_TIMEOUT}'`,
  );
  await client.query({ name: BEGIN.statement, text: 'BEGIN' });
  await client.query({ name: 'nexus_pin', text: PIN_SQL, values: [roles.app, '', '', ''] });
  await client.query('COMMIT');
}

export function connectDatabase({ url, roles }: DatabaseAccess, size: number): void {
  const pool = new pg.Pool({
    connectionString: url,
    max: size,
    connectionTimeoutMillis: CHECKOUT_TIMEOUT_MS,
    idleTimeoutMillis: 60_000,
    keepAlive: true,
    // oxlint-disable-next-line typescript/no-misused-promises -- the pool awaits it; its types do not say so
    onConnect: (client) => setUp(client, roles),
  });
  pool.on('error', (err) => logger.debug({ err }, 'An idle database connection closed'));
  open = { pool, url, roles };
}

/** For what needs a connection of its own, such as one that holds a lock. */
export function databaseAccess(): DatabaseAccess {
  const { url, roles } = opened();
  return { url, roles };
}

export async function disconnectDatabase(): Promise<void> {
  const pool = open?.pool;
  open = undefined;
  await pool?.end();
}

/** The step that tells PostgreSQL who is asking. */
export function pinFor({ operation, system }: Scope): Step {
  const { roles } = opened();
  const actor = operation?.actor;
  const actorRole = actor?.operator ? 'operator' : actor ? 'user' : '';
  return {
    statement: 'nexus_pin',
    values: [system ? roles.system : roles.app, actor?.teamId ?? '', actor?.userId ?? '', actorRole],
  };
}

/** How many are in line for a connection. */
export const waitingForDatabase = (): number => open?.pool.waitingCount ?? 0;

export async function checkOut(): Promise<pg.PoolClient> {
  const { pool } = opened();
  try {
    return await pool.connect();
  } catch (error) {
    throw unavailable(error);
  }
}

export function release(client: pg.PoolClient, discard = false): void {
  client.release(discard || broken.has(client));
}

function statementName(text: string): string | undefined {
  if (!statementNames.has(text) && statementNames.size < MAX_PREPARED && !LIST_OF_VALUES.test(text)) {
    statementNames.set(text, `nexus_${statementNames.size}`);
  }
  return statementNames.get(text);
}

export function send(client: pg.PoolClient, prelude: Step[], config: pg.QueryConfig): Promise<pg.QueryResult> {
  return new Promise((resolve, reject) => {
    const query = new PreludeQuery(prelude, { ...config, name: statementName(config.text) }, (error, result) => {
      if (!error) return resolve(result);
      const refused = error instanceof pg.DatabaseError && !/^(08|57P)/.test(error.code ?? '');
      // 0A000: a migration changed a table under a prepared statement, which only a new connection forgets.
      if (!refused || error.code === '0A000') broken.add(client);
      reject(refused ? error : unavailable(error));
    });
    client.query(query);
  });
}
