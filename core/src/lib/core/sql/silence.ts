// A connection that has gone silent looks just like a slow statement. Only the server can tell them apart, so it is
// asked, over another connection, what the session is doing.
import type { Socket } from 'node:net';
import type pg from 'pg';
import { outsideOperation } from '../context.js';
import { logger } from '../logger.js';
import { askServer, closeControl, closeForGood } from './control-connection.js';

const TICK_MS = 500;
const ASK_AFTER_MS = 1500;
/** A large statement may still be on its way. */
const BYTES_PER_MS = 1000;
/** While the server cannot be asked. Longer than a statement may take. */
const BLIND_MS = 35_000;
const SET_UP_MS = 5000;
/** A `COPY` rightly waits for its client, which may be writing to a slow disk. */
const COPY_MS = 5 * 60_000;

// After a failover, the same process id may be a stranger's.
const SESSION = `pid || ' ' || extract(epoch FROM backend_start)`;

interface Watched {
  client: pg.Client;
  url: string;
  session?: string | undefined;
  /** The bytes in each direction at the last tick, and since when nothing has moved. */
  read: number;
  written: number;
  since: number;
  /** The server has said once that it waits for us. An answer may have been on its way then. */
  doubted?: boolean;
  blindSince?: number | undefined;
  /** Set while it lies in a pool. */
  idle?: boolean;
}

const watched = new Map<pg.ClientBase, Watched>();
const asking = new Set<string>();
let ticking: NodeJS.Timeout | undefined;

const socketOf = ({ client }: Watched): Socket => client.connection.stream as Socket;
const isWaiting = ({ client }: Watched): boolean => !(client as { readyForQuery?: boolean }).readyForQuery;

/** How long it has waited with no sign of life. */
function silenceOf(one: Watched): number {
  const { bytesRead, bytesWritten } = socketOf(one);
  if (!isWaiting(one) || bytesRead !== one.read || bytesWritten !== one.written) {
    const since = performance.now() + (bytesWritten - one.written) / BYTES_PER_MS;
    Object.assign(one, { read: bytesRead, written: bytesWritten, since, doubted: false, blindSince: undefined });
  }
  return performance.now() - one.since;
}

function signal(what: 'cancel' | 'terminate', url: string, sessions: (string | undefined)[]): Promise<unknown> {
  return askServer(url, `SELECT pg_${what}_backend(pid) FROM pg_stat_get_activity(NULL) WHERE ${SESSION} = ANY ($1)`, [
    sessions,
  ]);
}

/** The idle ones most likely share their fate, and finding that out one by one would take too long. */
function cut(url: string, silent: Watched[]): void {
  if (silent.length === 0) return;
  logger.warn(`${silent.length} database connections went silent, and are replaced`);
  const all = [...silent, ...[...watched.values()].filter((one) => one.idle && one.url === url)];
  // The server may still hold those sessions, and their locks.
  const sessions = all.map(({ session }) => session);
  signal('terminate', url, sessions).catch((err: unknown) => logger.debug({ err }, 'Cannot end database sessions'));
  for (const one of all) socketOf(one).destroy(new Error('The connection to the database went silent'));
}

async function inquire(url: string, suspects: Watched[]): Promise<void> {
  const sessions = await askServer<{ session: string; waitsForUs: boolean; copies: boolean }>(
    url,
    `SELECT ${SESSION} AS session, wait_event_type = 'Client' AS "waitsForUs", starts_with(query, 'COPY') AS copies
     FROM pg_stat_activity WHERE ${SESSION} = ANY ($1)`,
    [suspects.map(({ session }) => session)],
  ).catch(() => undefined);

  function isLost(one: Watched): boolean {
    const silence = silenceOf(one);
    if (silence < ASK_AFTER_MS) return false;
    if (!one.session) return silence > SET_UP_MS;
    if (!sessions) return performance.now() - (one.blindSince ??= performance.now()) > BLIND_MS;
    const found = sessions.find(({ session }) => session === one.session);
    const { doubted } = one;
    Object.assign(one, { doubted: found?.waitsForUs && (!found.copies || silence > COPY_MS), blindSince: undefined });
    return !found || Boolean(doubted && one.doubted);
  }
  cut(
    url,
    suspects.filter((one) => watched.has(one.client) && isLost(one)),
  );
}

function tick(): void {
  const suspects = [...watched.values()].filter((one) => silenceOf(one) >= ASK_AFTER_MS && !asking.has(one.url));
  for (const [url, some] of Map.groupBy(suspects, (one) => one.url)) {
    asking.add(url);
    void inquire(url, some).finally(() => asking.delete(url));
  }
}

function forget({ client, url }: Watched): void {
  watched.delete(client);
  if (![...watched.values()].some((other) => other.url === url)) void closeControl(url);
  if (watched.size > 0) return;
  clearInterval(ticking);
  ticking = undefined;
}

/** Makes a new connection's statements fail within seconds once it goes silent. Call it before any `SET ROLE`. */
export async function watchForSilence(client: pg.Client, url: string): Promise<void> {
  const one: Watched = { client, url, read: 0, written: 0, since: performance.now() };
  watched.set(client, one);
  ticking ??= outsideOperation(() => setInterval(tick, TICK_MS).unref());
  // The statement in flight reports an error.
  closeForGood(client.on('error', () => undefined).once('end', () => forget(one)));
  // The settings are for the other direction: the server then frees the locks of a machine that has vanished.
  const { rows } = await client.query<{ session: string }>(
    `SELECT ${SESSION} AS session, set_config('tcp_keepalives_idle', '30', false), set_config('tcp_keepalives_interval', '5', false)
     FROM pg_stat_get_activity(pg_backend_pid())`,
  );
  one.session = rows[0]?.session;
}

export function markIdle(client: pg.ClientBase, idle: boolean): void {
  const one = watched.get(client);
  if (one) one.idle = idle;
}

/** Has the server stop a connection's statement. Once this resolves, that can hit no later one. */
export async function cancelStatement(client: pg.ClientBase): Promise<void> {
  const one = watched.get(client);
  if (one) await signal('cancel', one.url, [one.session]);
}
