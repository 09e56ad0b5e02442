import { asSystem } from '@/lib/core/context';
import type { ModelDescription } from '@/lib/schema/description';
import { chunks } from '@/lib/schema/values';
import { beginDeletion, reachIfSmall, takesBackground } from './background-deletion.js';
import { survey } from './delete-reach.js';
import { ModelStore } from './model-store.js';
import { findRow } from './read-rows.js';
import { AS_A_KEY, askFilters, removeRows } from './remove-rows.js';
import { BATCH } from './write-rows.js';

/** How many rows one delete may remove, and how many it may change, while its caller waits. */
const MAX_AFFECTED = 100_000;

/** Deletes a row, and shows the hooks every row that goes or changes with it. Must run in a transaction. */
export async function deleteRow(model: ModelDescription, id: string): Promise<void> {
  const store = ModelStore.of(model);
  await store.lock([id], 'delete');
  const [row, root] = [await findRow(store, id), { store, ids: [id] }];
  const reach = await asSystem(AS_A_KEY, async () => {
    await askFilters(root, [row]);
    return takesBackground(model) ? reachIfSmall(root) : survey(root, MAX_AFFECTED);
  });
  if (reach) await removeRows(reach, { changes: [{ model: model.key, before: row, after: null }] });
  else await beginDeletion(store, row);
}

/** The same for many rows of the current owner, whatever the policy says. One that is not there is passed over. */
export async function deleteRows(model: ModelDescription, ids: string[]): Promise<void> {
  const store = ModelStore.of(model);
  for (const some of chunks(ids, BATCH)) {
    await store.lock(some, 'delete');
    await asSystem(AS_A_KEY, async () => removeRows(await survey({ store, ids: some }, MAX_AFFECTED)));
  }
}
