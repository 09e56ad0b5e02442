import { LRUCache } from 'lru-cache';
import { currentScope } from '@/lib/core/context';
import { signals } from '@/lib/core/signals';

export interface Remembered<T> {
  value: T;
  /** The ids of what it was read from: a user, a team, a key. */
  from: string[];
  /** When it stops being true by itself. */
  until?: Date;
}

const TOPIC = 'actors';
/** Bounds how long a change made with no signal, by hand in SQL say, goes unseen. */
const TTL_MS = 10_000;

const cache = new LRUCache<string, Remembered<unknown>>({ max: 10_000, ttl: TTL_MS });
/** The transactions that have changed what is kept here. Until one commits, it alone knows that. */
const changing = new WeakSet<object>();
let generation = 0;

signals.subscribe(TOPIC, {
  receive(id) {
    generation++;
    const affected = [...cache.entries()].filter(([, { from }]) => from.includes(id));
    for (const [key] of affected) cache.delete(key);
  },
  missed() {
    generation++;
    cache.clear();
  },
});

/** Keeps a lookup of a session, key or membership for a few seconds. A miss (null) is never kept. */
export async function remember<T>(key: string, load: () => Promise<Remembered<T> | null>): Promise<T | null> {
  if (changing.has(currentScope().transaction as object)) return (await load())?.value ?? null;
  const known = cache.get(key);
  if (known && !(known.until && known.until.getTime() <= Date.now())) return known.value as T;
  const started = generation;
  const loaded = await load();
  // A signal that came during the load may have been about this very value.
  if (loaded && signals.live && generation === started) cache.set(key, loaded);
  return loaded?.value ?? null;
}

/** Tells of each `forget`, on any process. With no id, some may have been missed. */
export function onForget(listener: (id?: string) => void): () => void {
  return signals.subscribe(TOPIC, { receive: listener, missed: listener });
}

/** Drops all that was read from this id, on every process, once the current transaction commits. */
export function forget(id: string): Promise<void> {
  const open = currentScope().transaction;
  if (open) changing.add(open);
  return signals.publish(TOPIC, id);
}
