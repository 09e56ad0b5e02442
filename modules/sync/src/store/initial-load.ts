import type { WireRow } from '@/lib/models/description';
import { unpack } from '../domain/pack-rows.js';
import type { Bucket, Head, Problem, Queued } from './database.js';

/** All of a database, at one moment. */
export interface Reading {
  head: Head;
  buckets: (Pick<Bucket, 'model' | 'name'> & { rows: WireRow[] })[];
  outbox: Queued[];
  problems: Problem[];
}

const resultOf = <T>(request: IDBRequest): Promise<T> =>
  new Promise((resolve, reject) => {
    request.addEventListener('success', () => resolve(request.result as T));
    request.addEventListener('error', () => reject(request.error ?? new Error('IndexedDB failed.')));
  });

export const unpacked = (buckets: Bucket[]): Reading['buckets'] =>
  buckets.map(({ model, name, rows }) => ({ model, name, rows: unpack(rows) }));

async function read(name: string): Promise<Reading> {
  const opening = indexedDB.open(name);
  // Making the database is for `Database`.
  opening.addEventListener('upgradeneeded', () => opening.transaction?.abort());
  const database = await resultOf<IDBDatabase>(opening);
  try {
    const transaction = database.transaction(database.objectStoreNames);
    const all = <T>(table: string): Promise<T[]> => resultOf(transaction.objectStore(table).getAll());
    const [head = { revision: 0 }, buckets, outbox, problems] = await Promise.all([
      resultOf<Head | undefined>(transaction.objectStore('values').get('head')),
      all<Bucket>('buckets'),
      all<Queued>('outbox'),
      all<Problem>('problems'),
    ]);
    return { head, buckets: unpacked(buckets), outbox, problems };
  } finally {
    database.close();
  }
}

const begun = new Map<string, Promise<Reading | undefined>>();

/** With no library, so that it can run while the page's other scripts are still being compiled. */
export function firstReading(name: string): Promise<Reading | undefined> {
  if (!begun.has(name))
    begun.set(
      name,
      read(name).catch(() => undefined),
    );
  return begun.get(name) as Promise<Reading | undefined>;
}
