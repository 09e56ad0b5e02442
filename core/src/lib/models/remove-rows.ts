import { Backlog } from '@/lib/core/backlog';
import { asSystem } from '@/lib/core/context';
import { chunks, idsOf, type WireRow } from '@/lib/schema/values';
import { keyOf, type Batch, type Reach, type Unlinking } from './delete-reach.js';
import { announce, hasFilters, runFilters, type RowChange } from './model-hooks.js';
import { rowsOf, splitBySize } from './page-size.js';
import { BATCH, policyForbids } from './write-rows.js';

export const AS_A_KEY = 'onDelete reaches rows that the actor cannot see, as a foreign key does';

/** The changes of further loads wait on disk. */
const LOADS_HELD = 4;

async function* loadsOf({ store, ids }: Batch): AsyncGenerator<WireRow[]> {
  const keys = ids.map((id) => ({ id }));
  for (const some of await splitBySize(store, keys)) yield rowsOf(store, some);
}

export async function askFilters({ store: { model } }: Batch, rows: WireRow[]): Promise<void> {
  for (const row of hasFilters(model, 'beforeDelete') ? rows : [])
    await runFilters(model, 'beforeDelete', structuredClone(row));
}

async function* unlink(unlinking: Unlinking, doomed: Set<string>): AsyncGenerator<RowChange[]> {
  const { store, ids, reference, gone } = unlinking;
  const { model, field } = reference;
  for await (const rows of loadsOf({ store, ids: ids.filter((id) => !doomed.has(keyOf(store, id))) })) {
    const staying = new Map(rows.map((row) => [row.id, row]));
    const kept = (row: WireRow): string[] | null =>
      field.many ? idsOf(row[field.key]).filter((id) => !gone.includes(id)) : null;
    for (const before of hasFilters(model, 'beforeUpdate') ? rows : [])
      await runFilters(model, 'beforeUpdate', { [field.key]: kept(before) }, { before: structuredClone(before) });
    if (field.many) await store.unlink(field, gone, [...staying.keys()]);
    const values = field.many ? {} : { [field.key]: null };
    const changed = await store.update([...staying.keys()], values);
    yield changed.map((after) => ({ model: model.key, before: staying.get(after.id) ?? null, after }));
  }
}

/**
 * Carries out what was surveyed, and shows the hooks every row that goes or changes. `root` is a batch that is deleted
 * with the rest, but whose filters and changes are the caller's to see to.
 */
export async function removeRows({ doomed, unlinkings }: Reach, root?: { changes: RowChange[] }): Promise<void> {
  const [updates, deletions] = [new Backlog<RowChange[]>(LOADS_HELD), new Backlog<RowChange[]>(LOADS_HELD)];
  try {
    if (root) deletions.push(root.changes);
    await asSystem(AS_A_KEY, async () => {
      for (const batch of doomed.slice(root ? 1 : 0)) {
        for await (const rows of loadsOf(batch)) {
          await askFilters(batch, rows);
          deletions.push(rows.map((before) => ({ model: batch.store.model.key, before, after: null })));
        }
      }
      const keys = new Set(doomed.flatMap(({ store, ids }) => ids.map((id) => keyOf(store, id))));
      for (const unlinking of unlinkings) for await (const changes of unlink(unlinking, keys)) updates.push(changes);
    });
    // The foreign keys take the surveyed rows along in this one statement, so their order cannot matter.
    const [first] = doomed;
    if (first && !(await first.store.delete(first.ids)) && root) throw policyForbids(first.store.model, 'delete');
    const told: RowChange[] = [];
    const tell = async (): Promise<void> => {
      for (const changes of chunks(told.splice(0), BATCH)) await announce(changes);
    };
    for (const backlog of [updates, deletions]) {
      for (const loads of backlog.drain()) {
        told.push(...loads.flat());
        if (loads.length === LOADS_HELD) await tell();
      }
    }
    await tell();
  } finally {
    updates.close();
    deletions.close();
  }
}
