import { clock } from '@/lib/core/clock';
import { asSystem } from '@/lib/core/context';
import { ApiError } from '@/lib/core/errors';
import { referencesTo, type Reference } from '@/lib/schema/catalog';
import type { ModelDescription } from '@/lib/schema/description';
import { announce, hasFilters, runFilters, type RowChange } from './model-hooks.js';
import { ModelStore } from './model-store.js';
import { findRow } from './read-rows.js';
import { chunks, idsOf, type WireRow } from '@/lib/schema/values';
import { toWhere } from '@/lib/schema/where';
import { BATCH, policyForbids } from './write-rows.js';

/** How many rows one delete may remove or change. All are held in memory, for the hooks. */
const MAX_AFFECTED = 100_000;

/** Some rows of one model and one owner. */
interface Batch {
  store: ModelStore;
  rows: WireRow[];
}

interface Unlinking {
  reference: Reference;
  from: Batch;
}

const ownerOf = (model: ModelDescription, row: WireRow | undefined): string | null =>
  (model.owner && (row?.[model.owner] as string)) ?? null;
const keyOf = (model: ModelDescription, row: WireRow): string => `${model.key} ${ownerOf(model, row)} ${row.id}`;
const idsIn = ({ rows }: Batch): string[] => rows.map(({ id }) => id);

/** The rows that refer to a batch, locked. Those that refer to a global row may belong to many teams. */
async function referring({ model, field }: Reference, to: Batch, purpose: 'change' | 'delete'): Promise<Batch[]> {
  const where = toWhere({ field, operator: 'in', value: idsIn(to) });
  const fields = model.fields.filter(({ key }) => key === 'id' || key === model.owner);
  const found = await new ModelStore(model, ownerOf(to.store.model, to.rows[0])).find({
    where,
    fields,
    take: MAX_AFFECTED + 1,
  });
  if (found.length > MAX_AFFECTED) throw tooMany();
  const batches: Batch[] = [];
  for (const [owner, rows] of Map.groupBy(found, (row) => ownerOf(model, row))) {
    const store = new ModelStore(model, owner);
    for (const ids of chunks(
      rows.map(({ id }) => id),
      BATCH,
    )) {
      await store.lock(ids, purpose);
      batches.push({ store, rows: await store.find({ where: { AND: [where, { id: { in: ids } }] } }) });
    }
  }
  return batches;
}

function tooMany(): ApiError {
  return new ApiError(
    'conflict',
    `This would reach more than ${MAX_AFFECTED} rows. Delete some of what refers to it first.`,
  );
}

/** Follows `cascade` to its end, and notes where a link must be cleared instead. */
async function survey(root: Batch): Promise<{ doomed: Batch[]; unlinkings: Unlinking[]; seen: Set<string> }> {
  const doomed = [root];
  const unlinkings: Unlinking[] = [];
  const seen = new Set(root.rows.map((row) => keyOf(root.store.model, row)));
  for (const from of doomed) {
    for (const reference of referencesTo(from.store.model)) {
      const { model, field } = reference;
      if (field.onDelete === 'restrict') continue;
      if (field.many || field.onDelete === 'setNull') unlinkings.push({ reference, from });
      else {
        for (const batch of await referring(reference, from, 'delete')) {
          const rows = batch.rows.filter((row) => !seen.has(keyOf(model, row)));
          for (const row of rows) seen.add(keyOf(model, row));
          if (rows.length > 0) doomed.push({ ...batch, rows });
        }
        if (seen.size > MAX_AFFECTED) throw tooMany();
      }
    }
  }
  return { doomed, unlinkings, seen };
}

async function unlink({ reference, from }: Unlinking, doomed: Set<string>): Promise<RowChange[]> {
  const { model, field } = reference;
  const gone = idsIn(from);
  const changes: RowChange[] = [];
  const batches = await referring(reference, from, 'change');
  for (const { store, rows } of batches) {
    if (field.many) await store.unlink(field, gone);
    const staying = new Map(rows.filter((row) => !doomed.has(keyOf(model, row))).map((row) => [row.id, row]));
    for (const before of hasFilters(model, 'beforeUpdate') ? staying.values() : []) {
      const value = field.many ? idsOf(before[field.key]).filter((id) => !gone.includes(id)) : null;
      await runFilters(model, 'beforeUpdate', { [field.key]: value }, { before: structuredClone(before) });
    }
    const values = { updatedAt: clock.now().toISOString(), ...(!field.many && { [field.key]: null }) };
    for (const after of await store.update([...staying.keys()], values)) {
      changes.push({ model: model.key, before: staying.get(after.id) ?? null, after });
    }
  }
  return changes;
}

/** Deletes a row, and shows the hooks every row that goes or changes with it. Must run in a transaction. */
export async function deleteRow(model: ModelDescription, id: string): Promise<void> {
  const store = ModelStore.of(model);
  await store.lock([id], 'delete');
  const root = { store, rows: [await findRow(store, id)] };

  const changes = await asSystem('onDelete reaches rows that the actor cannot see, as a foreign key does', async () => {
    const { doomed, unlinkings, seen } = await survey(root);
    const deletions: RowChange[] = [];
    for (const batch of doomed) {
      for (const before of batch.rows) {
        if (hasFilters(batch.store.model, 'beforeDelete'))
          await runFilters(batch.store.model, 'beforeDelete', structuredClone(before));
        deletions.push({ model: batch.store.model.key, before, after: null });
      }
    }
    const updates: RowChange[][] = [];
    for (const unlinking of unlinkings) updates.push(await unlink(unlinking, seen));
    return [...updates.flat(), ...deletions];
  });

  // The foreign keys take the surveyed rows along in this one statement, so their order cannot matter.
  if (!(await store.delete(id))) throw policyForbids(model, 'delete');
  for (const batch of chunks(changes, BATCH)) await announce(batch);
}
