import { currentScope } from '@/lib/core/context';
import type { Page } from '@nexus/sdk';
import { mayRead } from '@/lib/api/may-read';
import { ApiError, invalidFields } from '@/lib/core/errors';
import { describe } from '@/lib/schema/catalog';
import { encodeCursor, whereAfterCursor, whereAfterRow } from './cursor.js';
import type { FieldDescription, ModelDescription } from '@/lib/schema/description';
import { uuid } from '@/lib/schema/field-schemas';
import { DEFAULT_TAKE, fieldOf, listQuerySchema, MAX_TAKE, relationOf, sortsOf } from '@/lib/schema/list-query';
import type { RawListQuery, RawProjection } from '@/lib/schema/list-query';
import { hasFilters, runFilters } from './model-hooks.js';
import { ModelStore } from './model-store.js';
import { pendingDeletions } from './pending-deletions.js';
import { chunks, idsOf, type WireRow } from '@/lib/schema/values';
import { splitBySize, longFields, rowsOf } from './page-size.js';
import { orderOf, whereOf } from '@/lib/schema/where';
import { nounOf } from '@/lib/schema/words';

interface Projection {
  /** Undefined for all. */
  selected: FieldDescription[] | undefined;
  included: FieldDescription[];
}

function notFound(model: ModelDescription): ApiError {
  return new ApiError('not_found', `There is no such ${nounOf(model.name)}.`);
}

export function parseId(id: unknown): string {
  const result = uuid.safeParse(id);
  if (!result.success) throw invalidFields({ id: 'Must be an id (a UUID).' });
  return result.data;
}

/** The refusal depends on the role alone, so it tells nothing about the rows. */
export function assertMayFollow(field: FieldDescription): void {
  const target = describe(field.target);
  if (!mayRead(target))
    throw new ApiError('forbidden', `\`${field.name}\` leads to ${nounOf(target.plural)}, which you may not read.`);
}

export function projectionOf(model: ModelDescription, { select, include = [] }: RawProjection = {}): Projection {
  const included = [...new Set(include)].map((name) => relationOf(model, name));
  included.forEach(assertMayFollow);
  return {
    included,
    selected: select?.length ? ['id', ...select].map((key) => fieldOf(model, key, 'select')) : undefined,
  };
}

async function relatedRows(field: FieldDescription, rows: WireRow[]): Promise<Map<string, WireRow>> {
  const found = new Map<string, WireRow>();
  for (const ids of chunks([...new Set(rows.flatMap((row) => idsOf(row[field.key])))], MAX_TAKE)) {
    const target = describe(field.target);
    const { data, meta } = await listRows(target, { where: { id: { in: ids } }, take: MAX_TAKE, orderBy: 'id' });
    if (meta.nextCursor)
      throw invalidFields({ include: `These ${nounOf(target.plural)} are too large. Take fewer rows.` });
    for (const row of data) found.set(row.id, row);
  }
  return found;
}

/** The last step of every operation: the `read` filters, then `select` and `include`. */
export async function present(
  model: ModelDescription,
  stored: WireRow[],
  { selected, included }: Projection,
): Promise<WireRow[]> {
  let rows = stored;
  if (hasFilters(model, 'read')) {
    rows = [];
    for (const row of stored) rows.push(await runFilters(model, 'read', structuredClone(row)));
  }
  if (!selected && included.length === 0) return rows;

  const shown = rows.map(
    (row) => (selected ? Object.fromEntries(selected.map(({ key }) => [key, row[key]])) : { ...row }) as WireRow,
  );
  for (const field of included) {
    const related = await relatedRows(field, rows);
    for (const [at, row] of shown.entries()) {
      const found = idsOf(rows[at]?.[field.key]).flatMap((id) => related.get(id) ?? []);
      row[field.name] = field.many ? found : (found[0] ?? null);
    }
  }
  return shown;
}

async function filtered(model: ModelDescription, query: RawListQuery): Promise<RawListQuery> {
  return hasFilters(model, 'beforeList') ? listQuerySchema.parse(await runFilters(model, 'beforeList', query)) : query;
}

export async function listRows(model: ModelDescription, given: RawListQuery): Promise<Page<WireRow>> {
  const store = ModelStore.of(model);
  const query = await filtered(model, given);
  const { take = DEFAULT_TAKE, skip = 0, cursor } = query;
  if (cursor && skip > 0) throw invalidFields({ skip: 'Use `cursor` or `skip`, not both.' });
  const where = whereOf(model, query);
  const sorts = sortsOf(model, query.orderBy);
  const projection = projectionOf(model, query);
  const { selected, included } = projection;

  // A `read` filter is promised whole rows.
  const fields =
    selected && !hasFilters(model, 'read')
      ? [...new Set([...selected, ...included, ...sorts.map(({ field }) => field)])]
      : undefined;
  const window = cursor ? { AND: [where, await whereAfterCursor(store, sorts, cursor)] } : where;
  // With long texts the keys come first, and the page ends early if their rows would be too much.
  const heavy = longFields(store, fields).length > 0;
  const first = heavy ? sorts.map(({ field }) => field) : fields;
  const [found, total] = await Promise.all([
    store.find({ where: window, orderBy: orderOf(sorts), take: take + 1, skip, fields: first }),
    query.total ? store.count(where) : undefined,
  ]);
  const [page = []] = heavy ? await splitBySize(store, found.slice(0, take)) : [found.slice(0, take)];
  const nextCursor = found.length > page.length ? encodeCursor(sorts, page.at(-1) as WireRow) : null;
  return {
    data: await present(model, heavy ? await rowsOf(store, page, fields) : page, projection),
    meta: total === undefined ? { nextCursor } : { nextCursor, total },
  };
}

/** How many rows are put in order at once. Sorting afresh for each page would take quadratic time. */
const WINDOW = 10_000;

/** Every row that a list would give, a page at a time, in bounded memory. There is always a first page. */
export async function* everyPage(model: ModelDescription, given: RawListQuery): AsyncGenerator<WireRow[], void> {
  const store = ModelStore.of(model);
  const query = await filtered(model, given);
  const [where, sorts, projection] = [whereOf(model, query), sortsOf(model, query.orderBy), projectionOf(model, query)];
  const fields = sorts.map(({ field }) => field);
  for (let rest = where; ;) {
    const keys = await store.find({ where: rest, orderBy: orderOf(sorts), take: WINDOW, fields });
    if (keys.length === 0) yield [];
    for (const some of chunks(keys, MAX_TAKE)) {
      for (const load of await splitBySize(store, some))
        yield await present(model, await rowsOf(store, load), projection);
    }
    if (keys.length < WINDOW) return;
    rest = { AND: [where, whereAfterRow(sorts, keys.at(-1) as WireRow)] };
  }
}

export async function findRow(store: ModelStore, id: string): Promise<WireRow> {
  const [row] = await store.find({ where: { id } });
  // The policies hide it from everyone else.
  const hidden = store.model.deleteInBackground && currentScope().system ? await pendingDeletions(store.model.key) : [];
  if (!row || hidden.some((one) => one.id === id && one.owner === store.ownerId)) throw notFound(store.model);
  return row;
}
