import type { Page, PageMeta } from '@nexus/sdk';
import { currentScope } from '@/lib/core/context';
import { ApiError, invalidFields } from '@/lib/core/errors';
import { runStatement, runStatements } from '@/lib/core/sql/run-statement';
import type { Projection } from '@/lib/query/projection';
import { onRowsSql, selectSql, sortKey, type Selection } from '@/lib/query/sql/select';
import type { ModelDescription } from '@/lib/schema/description';
import { uuid } from '@/lib/schema/field-schemas';
import { fieldOf } from '@/lib/schema/links';
import { DEFAULT_TAKE, MAX_TAKE, RELEVANCE, sortsOf, type RawListQuery, type Sort } from '@/lib/schema/list-query';
import { chunks, type WireRow } from '@/lib/schema/values';
import { nounOf } from '@/lib/schema/words';
import { decodeCursor, encodeCursor, placeOf } from './cursor.js';
import { ModelStore, withIds } from './model-store.js';
import { longFields, rowsOf, splitBySize } from './page-size.js';
import { pendingDeletions } from './pending-deletions.js';
import { fieldsFor, present, Presenter, projectionOf } from './present.js';
import { beforeList, Reader, type Criteria } from './reader.js';
import { throughIndex } from './search-index.js';

/** A list's query, checked against the model and the reader. */
interface Plan extends Criteria {
  store: ModelStore;
  reader: Reader;
  query: RawListQuery;
  sorts: Sort[];
  projection: Projection;
}

export function parseId(id: unknown): string {
  const result = uuid.safeParse(id);
  if (!result.success) throw invalidFields({ id: 'Must be an id (a UUID).' });
  return result.data;
}

const isRanked = (sorts: Sort[]): boolean => sorts.some(({ field }) => field === RELEVANCE);

async function planList(model: ModelDescription, given: RawListQuery): Promise<Plan> {
  const [store, reader] = [ModelStore.of(model), new Reader()];
  const query = await beforeList(model, given);
  const criteria = reader.criteriaOf(model, query);
  const sorts = sortsOf(model, query.orderBy, reader.follow);
  if (query.search === undefined && isRanked(sorts)) throw invalidFields({ orderBy: '`relevance` needs a `search`.' });
  const projection = projectionOf(model, query);
  await reader.askFilters();
  return { ...criteria, store, reader, query, sorts, projection };
}

/** Selects just the ids, with the sorts' values. */
async function keysOf(
  { store: { model }, reader, sorts, search }: Plan,
  window: Omit<Selection, 'fields'>,
): Promise<WireRow[]> {
  const fields = [fieldOf(model, 'id', '')];
  return (await runStatement<WireRow>(selectSql(model, reader, { ...window, fields, sorts, search }))).rows;
}

/** The paths that were cut, as a part of an answer's `meta`. */
export const truncationOf = ({ truncated }: Presenter): Pick<PageMeta, 'truncated'> | undefined =>
  truncated.size > 0 ? { truncated: [...truncated] } : undefined;

export async function listRows(model: ModelDescription, given: RawListQuery): Promise<Page<WireRow>> {
  const plan = await planList(model, given);
  const { store, reader, sorts, search, projection } = plan;
  const { take = DEFAULT_TAKE, skip = 0, cursor, total: counted } = plan.query;
  if (cursor && skip > 0) throw invalidFields({ skip: 'Use `cursor` or `skip`, not both.' });
  const reread = (id: string): Promise<WireRow[]> => keysOf(plan, { filter: withIds(model, [id]) });
  const after = cursor ? await decodeCursor(sorts, cursor, reread) : undefined;

  const { forPage, forAll } = await throughIndex(model, plan, counted === true || isRanked(sorts));
  const filter = isRanked(sorts) ? forAll : forPage;
  // With long texts the keys come first, and the page ends early if their rows would be too much.
  const fields = fieldsFor(model, projection);
  const heavy = longFields(store, fields).length > 0;
  const first = heavy ? [fieldOf(model, 'id', '')] : fields;
  const [result, count] = await runStatements([
    selectSql(model, reader, { filter, fields: first, sorts, search, after, take: take + 1, skip }),
    ...(counted ? [onRowsSql(model, reader, forAll, 'SELECT count(*)')] : []),
  ]);
  const found = result?.rows as WireRow[];
  const [page = []] = heavy ? await splitBySize(store, found.slice(0, take)) : [found.slice(0, take)];
  const meta: PageMeta = {
    nextCursor: found.length > page.length ? encodeCursor(sorts, page.at(-1) as WireRow) : null,
  };
  if (count) meta.total = Number((count.rows[0] as { count: string }).count);
  for (const [at, sort] of sorts.entries())
    if (sortKey(sort, at) !== sort.field.key) for (const row of page) delete row[sortKey(sort, at)];

  const presenter = new Presenter();
  const data = await presenter.show(model, heavy ? await rowsOf(store, page, fields) : page, projection);
  return { data, meta: Object.assign(meta, truncationOf(presenter)) };
}

/** How many rows are put in order at once. Sorting afresh for each page would take quadratic time. */
const WINDOW = 10_000;

/** Every row that a list would give, a page at a time, in bounded memory. There is always a first page. */
export async function* everyPage(model: ModelDescription, given: RawListQuery): AsyncGenerator<WireRow[], void> {
  const plan = await planList(model, given);
  const { store, projection } = plan;
  const [{ forAll: filter }, fields] = [await throughIndex(model, plan, true), fieldsFor(model, projection)];
  for (let after: unknown[] | undefined; ;) {
    const keys = await keysOf(plan, { filter, after, take: WINDOW });
    if (keys.length === 0) yield [];
    for (const some of chunks(keys, MAX_TAKE)) {
      for (const load of await splitBySize(store, some, fields))
        yield await present(model, await rowsOf(store, load, fields), projection);
    }
    if (keys.length < WINDOW) return;
    after = placeOf(plan.sorts, keys.at(-1) as WireRow);
  }
}

export async function findRow(store: ModelStore, id: string): Promise<WireRow> {
  const [row] = await store.byIds([id]);
  // The policies hide it from everyone else.
  const hidden = store.model.deleteInBackground && currentScope().system ? await pendingDeletions(store.model.key) : [];
  if (!row || hidden.some((one) => one.id === id && one.owner === store.ownerId))
    throw new ApiError('not_found', `There is no such ${nounOf(store.model.name)}.`);
  return row;
}
