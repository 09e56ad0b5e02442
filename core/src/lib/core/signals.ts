import pg from 'pg';
import { runStatement } from './sql/run-statement.js';
import { logger } from './logger.js';
import { afterCommit } from './transaction.js';

const CHANNEL = 'nexus';
const RECONNECT_MS = 500;

export interface Subscriber {
  receive(payload: string): void;
  /** The connection dropped, so signals may have been missed. */
  missed(): void;
}

const subscribers = new Map<string, Set<Subscriber>>();
let listener: pg.Client | undefined;
let retry: NodeJS.Timeout | undefined;
let live = false;

function deliver(topic: string, payload: string): void {
  for (const subscriber of subscribers.get(topic) ?? []) subscriber.receive(payload);
}

function disconnect(): Promise<void> | undefined {
  const closing = listener?.end();
  listener = undefined;
  live = false;
  for (const group of subscribers.values()) for (const subscriber of group) subscriber.missed();
  return closing;
}

async function listen(connectionString: string): Promise<void> {
  const client = new pg.Client({ connectionString, keepAlive: true, connectionTimeoutMillis: 5000 });
  const lost = (err: unknown): void => {
    if (listener !== client) return;
    if (live) logger.warn({ err }, 'Lost the connection that carries signals; reconnecting');
    void disconnect();
    retry = setTimeout(() => void listen(connectionString), RECONNECT_MS);
  };
  listener = client;
  client.on('error', lost);
  client.on('notification', ({ payload = '' }) => {
    const space = payload.indexOf(' ');
    deliver(payload.slice(0, space), payload.slice(space + 1));
  });
  try {
    await client.connect();
    await client.query(`LISTEN ${CHANNEL}`);
    live = listener === client;
  } catch (error) {
    lost(error);
  }
}

/** Short messages between processes, over `NOTIFY`. One may arrive twice, and never arrives before its commit. */
export const signals = {
  /** False while signals could be missed. */
  get live(): boolean {
    return live;
  },

  /** Returns the function that undoes it. */
  subscribe(topic: string, subscriber: Subscriber): () => void {
    subscribers.set(topic, (subscribers.get(topic) ?? new Set<Subscriber>()).add(subscriber));
    return () => void subscribers.get(topic)?.delete(subscriber);
  },

  /** This process hears it before the caller goes on, so a response is never ahead of its own effect. */
  async publish(topic: string, payload: string): Promise<void> {
    await runStatement({ text: 'SELECT pg_notify($1, $2)', values: [CHANNEL, `${topic} ${payload}`] });
    afterCommit(() => deliver(topic, payload));
  },

  start: listen,

  async stop(): Promise<void> {
    clearTimeout(retry);
    await disconnect();
  },
};
