import { isLong, type FieldDescription } from '@/lib/schema/description';
import { inOrderOf, visibleOf, type ModelStore } from './model-store.js';
import type { WireRow } from '@/lib/schema/values';

/** How much long text is read at once. */
const PAGE_BYTES = 16 * 2 ** 20;

export const longFields = ({ model }: ModelStore, fields = visibleOf(model)): FieldDescription[] =>
  fields.filter(isLong);

/** Parts rows, of which only the keys have been read, into runs that are safe to hold in memory. None is empty. */
export async function splitBySize<Key extends { id: string }>(
  store: ModelStore,
  keys: Key[],
  fields?: FieldDescription[],
): Promise<Key[][]> {
  const long = longFields(store, fields);
  if (long.length === 0) return keys.length > 0 ? [keys] : [];
  const sizes = await store.sizes(
    keys.map(({ id }) => id),
    long,
  );
  const loads: Key[][] = [];
  let room = 0;
  for (const key of keys) {
    const size = sizes.get(key.id) ?? 0;
    if (loads.length === 0 || size > room) {
      loads.push([]);
      room = PAGE_BYTES;
    }
    loads.at(-1)?.push(key);
    room -= size;
  }
  return loads;
}

/** The rows that are still there, in the order of their keys. */
export async function rowsOf(
  store: ModelStore,
  keys: { id: string }[],
  fields?: FieldDescription[],
): Promise<WireRow[]> {
  const ids = keys.map(({ id }) => id);
  return inOrderOf(keys, await store.byIds(ids, fields));
}
