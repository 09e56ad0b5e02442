import { ApiError } from '@/lib/core/errors';
import { allOf, condition } from '@/lib/query/filter';
import { referencesTo, type Reference } from '@/lib/schema/catalog';
import type { ModelDescription } from '@/lib/schema/description';
import { chunks, type WireRow } from '@/lib/schema/values';
import { ModelStore, withIds } from './model-store.js';
import { BATCH } from './write-rows.js';

/** Some rows of one model and one owner. */
export interface Batch {
  store: ModelStore;
  ids: string[];
}

/** Rows that lose their link to others, which go. */
export interface Unlinking extends Batch {
  reference: Reference;
  gone: string[];
}

/** All that the deletion of some rows reaches, those rows first. */
export interface Reach {
  doomed: Batch[];
  unlinkings: Unlinking[];
}

export class TooMany extends ApiError {
  public constructor(limit: number) {
    super('conflict', `This would reach more than ${limit} rows. Delete some of what refers to it first.`);
  }
}

export const keyOf = ({ model, ownerId }: ModelStore, id: string): string => `${model.key} ${ownerId} ${id}`;
export const onlyUnlinks = ({ field }: Reference): boolean => field.many === true || field.onDelete === 'setNull';

const ownerOf = (model: ModelDescription, row: WireRow): string | null => model.owner && (row[model.owner] as string);
const idsOfRows = (rows: WireRow[]): string[] => rows.map(({ id }) => id);

/** The rows that refer to a batch, locked: some, or `all` up to the limit. Those that refer to a global row may belong to many teams. */
export async function referring(reference: Reference, to: Batch, limit: number, all = false): Promise<Batch[]> {
  const { model, field } = reference;
  const filter = condition({ field, operator: 'in', value: to.ids });
  const fields = model.fields.filter(({ key }) => key === 'id' || key === model.owner);
  const found = await new ModelStore(model, to.store.ownerId).select({ filter, fields, take: limit + Number(all) });
  if (found.length > limit) throw new TooMany(limit);
  const batches: Batch[] = [];
  for (const [owner, rows] of Map.groupBy(found, (row) => ownerOf(model, row))) {
    const store = new ModelStore(model, owner);
    for (const some of chunks(idsOfRows(rows), BATCH)) {
      await store.lock(some, onlyUnlinks(reference) ? 'change' : 'delete');
      const ids = idsOfRows(await store.select({ filter: allOf([filter, withIds(model, some)]), fields }));
      if (ids.length > 0) batches.push({ store, ids });
    }
  }
  return batches;
}

/** Follows `cascade` to its end, and notes where a link must be cleared instead. It keeps only ids. */
export async function survey(root: Batch, limit: number): Promise<Reach> {
  const reach: Reach = { doomed: [root], unlinkings: [] };
  const seen = new Set(root.ids.map((id) => keyOf(root.store, id)));
  let unlinked = 0;
  for (const from of reach.doomed) {
    for (const reference of referencesTo(from.store.model)) {
      if (reference.field.onDelete === 'restrict') continue;
      for (const { store, ids } of await referring(reference, from, limit, true)) {
        if (onlyUnlinks(reference)) {
          reach.unlinkings.push({ store, ids, reference, gone: from.ids });
          unlinked += ids.length;
        } else {
          const fresh = ids.filter((id) => seen.size < seen.add(keyOf(store, id)).size);
          if (fresh.length > 0) reach.doomed.push({ store, ids: fresh });
        }
      }
      if (Math.max(seen.size, unlinked) > limit) throw new TooMany(limit);
    }
  }
  return reach;
}

/** The same, or undefined beyond the limit. */
export function surveyUpTo(root: Batch, limit: number): Promise<Reach | undefined> {
  return survey(root, limit).catch((error: unknown) =>
    error instanceof TooMany ? undefined : Promise.reject(error as Error),
  );
}
