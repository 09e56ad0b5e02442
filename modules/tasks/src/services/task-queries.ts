import type { ModelKey, Models } from '@/lib/api';
import { describe, everyPage } from '@/lib/models';
import { chunks } from '@/lib/models/description';
import type { Kind } from '../domain/changes.js';
import type { Mark } from '../domain/series.js';

export async function allRows<K extends ModelKey>(key: K, where: Models[K]['where']): Promise<Models[K]['row'][]> {
  return (await Array.fromAsync(everyPage(describe(key), { where }))).flat() as unknown as Models[K]['row'][];
}

/** By the id of each series. */
export async function marksOf(kind: Kind, ids: string[]): Promise<Map<string | null, Mark[]>> {
  const all = [];
  for (const some of chunks(ids, 1000)) all.push(await allRows('tasks.occurrence', { [`${kind}Id`]: { in: some } }));
  return Map.groupBy(all.flat(), (mark) => mark[`${kind}Id`]);
}
