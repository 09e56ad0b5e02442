import { useCallback, useEffect, useState, useSyncExternalStore } from 'react';
import { v7 as uuidv7 } from 'uuid';
import type { ModelKey, Models } from '@/lib/api';
import type { Data } from '@/lib/models/description';
import { linkFor } from '../coordinators/links.js';
import type { Connectivity } from '../coordinators/link.js';
import type { Queued } from '../store/database.js';
import type { QueuedAction } from '../store/writer.js';

type Row<K extends ModelKey> = Models[K]['row'];

/** A synced model, in the browser. A write shows before its method returns, and is on disk when that resolves. */
export class Collection<K extends ModelKey> {
  public readonly key: K;

  public constructor(key: K) {
    this.key = key;
  }

  /** In no order. Undefined until the local copy is there. */
  public readonly all = (): Row<K>[] | undefined => {
    const { replica } = linkFor(this.key);
    return replica.loaded ? (replica.rows(this.key) as unknown as Row<K>[]) : undefined;
  };

  public get(id: string): Row<K> | undefined {
    return linkFor(this.key).replica.get(this.key, id) as Row<K> | undefined;
  }

  public readonly subscribe = (listener: () => void): (() => void) => linkFor(this.key).subscribe(listener);

  /** Resolves to the row's id. `expected` is what the server will add, to show meanwhile. */
  public async create({ id, ...data }: Models[K]['create'], expected: Models[K]['trusted'] = {}): Promise<string> {
    const rowId = id ?? uuidv7();
    await linkFor(this.key).writer.create(this.key, rowId, data, expected as Data);
    return rowId;
  }

  /** Give `from`, the row as it was when the person began to type, and a change that came meanwhile is a clash. */
  public async update(id: string, data: Omit<Models[K]['update'], 'version'>, from?: Row<K>): Promise<void> {
    await linkFor(this.key).writer.update(this.key, id, data, from as Record<string, unknown> | undefined);
  }

  /** With `holdMs` it waits that long, as do later writes. Meanwhile `undo` takes it back, and says if it could. */
  public async delete(id: string, { holdMs }: { holdMs?: number } = {}): Promise<{ undo(): Promise<boolean> }> {
    const { writer } = linkFor(this.key);
    const write = await writer.delete(this.key, id, holdMs);
    return { undo: () => writer.withdraw(write) };
  }

  /** For a cache of your own to show effects on: the writes that are under way, and the ids of those that were refused. */
  public outbox(): { writes: Pick<Queued, 'write' | 'effects' | 'state'>[]; refused: string[] } {
    const { outbox, problems } = linkFor(this.key).replica;
    return { writes: outbox, refused: problems.map(({ id }) => id) };
  }

  /** Queues an action, in order with the writes. Resolves to the write's id. */
  public act(action: QueuedAction): Promise<string> {
    return linkFor(this.key).writer.act(action);
  }
}

export const synced = <K extends ModelKey>(key: K): Collection<K> => new Collection(key);

const nothing = (): undefined => undefined;

export function useRows<K extends ModelKey>(collection: Collection<K>): Row<K>[] | undefined {
  return useSyncExternalStore(collection.subscribe, collection.all, nothing);
}

export function useRow<K extends ModelKey>(collection: Collection<K>, id: string): Row<K> | undefined {
  const read = useCallback(() => collection.get(id), [collection, id]);
  return useSyncExternalStore(collection.subscribe, read, nothing);
}

export function useConnectivity<K extends ModelKey>({ key, subscribe }: Collection<K>): Connectivity {
  return useSyncExternalStore(
    subscribe,
    () => linkFor(key).connectivity,
    () => 'online',
  );
}

/** Something that is not synced, such as the members: at once as it was last time, and then as `load` gives it. */
export function useKept<K extends ModelKey, T>(
  { key }: Collection<K>,
  name: string,
  load: () => Promise<T>,
): T | undefined {
  const [value, setValue] = useState<T>();
  useEffect(() => {
    const { values } = linkFor(key).replica.database;
    const refresh = async (): Promise<void> => {
      setValue((await values.get(`kept ${name}`)) as T | undefined);
      const fresh = await load();
      setValue(fresh);
      await values.put(fresh, `kept ${name}`);
    };
    refresh().catch(nothing);
  }, [key, name, load]);
  return value;
}
