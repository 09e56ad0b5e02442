import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { openClient } from './sql/clients.js';
import { runStatement } from './sql/run-statement.js';
import { logger } from './logger.js';
import { afterCommit } from './transaction.js';

const CHANNEL = 'nexus';
const RECONNECT_MS = 500;
/** A connection that only listens would never find out that it has gone silent. */
const HEARTBEAT_MS = 1000;

export interface Subscriber {
  receive(payload: string): void;
  /** The connection dropped, so signals may have been missed. */
  missed(): void;
}

const subscribers = new Map<string, Set<Subscriber>>();
let listener: pg.Client | undefined;
let stopping = new AbortController();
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

/** Listens until the connection is lost. Listening again changes nothing, so that is the heartbeat. */
async function hold(url: string, signal: AbortSignal, settled: () => void): Promise<void> {
  const client = await openClient(url);
  if (signal.aborted) return client.end();
  listener = client.on('notification', ({ payload = '' }) => {
    const space = payload.indexOf(' ');
    deliver(payload.slice(0, space), payload.slice(space + 1));
  });
  const lost = new AbortController();
  client.on('error', (error) => lost.abort(error));
  for (const either = AbortSignal.any([signal, lost.signal]); ; await sleep(HEARTBEAT_MS, null, { signal: either })) {
    await client.query(`LISTEN ${CHANNEL}`);
    live = listener === client;
    settled();
  }
}

async function listen(url: string, signal: AbortSignal, settled: () => void): Promise<void> {
  while (!signal.aborted) {
    const err = await hold(url, signal, settled).catch((error: unknown) => error);
    settled();
    if (signal.aborted) return;
    if (live) logger.warn({ err }, 'Lost the connection that carries signals; reconnecting');
    void disconnect();
    await sleep(RECONNECT_MS, null, { signal }).catch(() => undefined);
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

  /** Resolves after the first try, whichever way that went. */
  start(url: string): Promise<void> {
    stopping = new AbortController();
    return new Promise((resolve) => void listen(url, stopping.signal, resolve));
  },

  async stop(): Promise<void> {
    stopping.abort();
    await disconnect();
  },
};
