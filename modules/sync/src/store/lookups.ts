import { Resource, type Connection, type ModelTypes } from '@nexus/sdk';
import { chunks, idsOf, type WireRow } from '@/lib/models/description';
import type { Replica } from './replica.js';

const keyOf = (model: string): string => `related ${model}`;

/** The rows of a model that is not synced, such as people, as far as synced rows referred to them when last online. */
export async function relatedRows({ database }: Replica, model: string): Promise<WireRow[]> {
  return ((await database.values.get(keyOf(model))) as WireRow[] | undefined) ?? [];
}

/** `all` reads again those that are known already. */
export async function fetchRelated(replica: Replica, connection: Connection, all: boolean): Promise<void> {
  for (const [target, path] of new Map(replica.head.models?.flatMap(({ lookups }) => Object.entries(lookups)))) {
    const wanted = new Set<string>();
    for (const { key: model, fields } of replica.head.models ?? [])
      for (const { key } of fields.filter((field) => field.target === target))
        for (const row of replica.rows(model)) for (const id of idsOf(row[key])) wanted.add(id);
    const kept = all ? [] : (await relatedRows(replica, target)).filter(({ id }) => wanted.delete(id));
    if (wanted.size === 0) continue;
    for (const ids of chunks([...wanted], 200)) {
      const { data } = await new Resource<ModelTypes>(connection, path).list({ where: { id: { in: ids } }, take: 200 });
      kept.push(...(data as WireRow[]));
    }
    await replica.database.values.put(kept, keyOf(target));
  }
}
