import { invalidFields } from '@/lib/core/errors';
import { runStatement } from '@/lib/core/sql/run-statement';
import { allOf, type Filter } from '@/lib/query/filter';
import { readProjection, type Projection, type Related } from '@/lib/query/projection';
import { inverseIdsSql, selectSql } from '@/lib/query/sql/select';
import { isDocument, type FieldDescription, type ModelDescription } from '@/lib/schema/description';
import type { Link } from '@/lib/schema/links';
import { MAX_TAKE, type RawProjection } from '@/lib/schema/list-query';
import { chunks, idsOf, type WireRow } from '@/lib/schema/values';
import { nounOf } from '@/lib/schema/words';
import { hasFilters, runFilters } from './model-hooks.js';
import { ModelStore, visibleOf, withIds } from './model-store.js';
import { longFields, splitBySize } from './page-size.js';
import { beforeList, checkRole, filterOf, Reader } from './reader.js';

/** The rows of one included inverse. */
const MAX_INVERSE = 100;
/** All that one answer includes through inverses and longer paths. A row counts as often as it appears. */
const MOST = { rows: 100_000, characters: 64 * 2 ** 20 };
/** Short rows are read this many at a time. */
const SHORT_ROWS = 10_000;

const cutLists = new WeakSet<object>();

/** Whether an included list lacks some of its rows. */
export const isTruncated = (list: unknown): boolean => cutLists.has(list as object);

export const projectionOf = (model: ModelDescription, query: RawProjection = {}): Projection =>
  readProjection(model, query, checkRole);

/** What has to be read for a projection. A `read` filter is promised whole rows. */
export function fieldsFor(model: ModelDescription, { selected, included }: Projection): FieldDescription[] {
  return selected && !hasFilters(model, 'read') ? [...new Set([...selected, ...included])] : visibleOf(model);
}

export async function readFiltered(model: ModelDescription, stored: WireRow[]): Promise<WireRow[]> {
  if (!hasFilters(model, 'read')) return stored;
  const rows: WireRow[] = [];
  for (const row of stored) rows.push(await runFilters(model, 'read', structuredClone(row)));
  return rows;
}

const sizeOf = (row: WireRow): number =>
  Object.values(row).reduce<number>(
    (sum, value) => sum + (typeof value === 'string' ? value.length : JSON.stringify(value).length),
    0,
  );

/** For each row, the ids of its related rows. An inverse gives one more than may be shown. */
async function idsAcross(link: Link, rows: WireRow[]): Promise<string[][]> {
  if (!link.inverse) return rows.map((row) => idsOf(row[link.field.key]));
  const reader = new Reader();
  reader.follow(link);
  await reader.askFilters();
  const ids = rows.map(({ id }) => id);
  const found = await runStatement<{ id: string; list: string[] }>(inverseIdsSql(link, reader, ids, MAX_INVERSE + 1));
  const lists = new Map(found.rows.map(({ id, list }) => [id, list]));
  return ids.map((id) => lists.get(id) ?? []);
}

/** Those that a list of the related model would give, and what it would show of them. */
async function readRelated(related: Related, ids: string[]): Promise<[WireRow[], Projection]> {
  const [model, reader] = [related.link.to, new Reader()];
  const filters: Filter[] = [withIds(model, ids)];
  let projection: Projection = related;
  if (hasFilters(model, 'beforeList')) {
    const query = await beforeList(model, { where: { id: { in: ids } }, take: MAX_TAKE, orderBy: 'id' });
    filters.push(filterOf(reader.criteriaOf(model, query)));
    await reader.askFilters();
    const allowed = projectionOf(model, query).selected;
    if (allowed)
      projection = { ...related, selected: allowed.filter((field) => related.selected?.includes(field) ?? true) };
  }
  const [fields, keys] = [fieldsFor(model, projection), ids.map((id) => ({ id }))];
  const store = ModelStore.of(model);
  if (longFields(store, fields).length > 0 && (await splitBySize(store, keys, fields)).length > 1)
    throw invalidFields({ include: `These ${nounOf(model.plural)} are too large. Take fewer rows.` });
  return [(await runStatement<WireRow>(selectSql(model, reader, { filter: allOf(filters), fields }))).rows, projection];
}

/** The last step of every operation: the `read` filters, then `select` and `include`. It reads each relation once for all rows. */
export class Presenter {
  /** The paths at which a list was cut. */
  public readonly truncated = new Set<string>();
  private readonly used = { rows: 0, characters: 0 };

  /** `times` says how often each row appears in the answer. */
  public async show(
    model: ModelDescription,
    stored: WireRow[],
    { selected, related }: Projection,
    times?: Map<string, number>,
  ): Promise<WireRow[]> {
    const rows = await readFiltered(model, stored);
    if (!selected && related.length === 0) return rows;
    const shown = rows.map(
      (row) => (selected ? Object.fromEntries(selected.map(({ key }) => [key, row[key]])) : { ...row }) as WireRow,
    );
    for (const one of rows.length > 0 ? related : []) {
      const values = await this.include(one, rows, times);
      for (const [at, row] of shown.entries()) row[one.link.name] = values[at];
    }
    return shown;
  }

  private use(what: keyof typeof MOST, amount: number): void {
    if ((this.used[what] += amount) <= MOST[what]) return;
    throw invalidFields({
      include: `This would include over ${MOST[what]} ${what}. Take fewer rows, or include less.`,
    });
  }

  private async include(related: Related, rows: WireRow[], above?: Map<string, number>): Promise<unknown[]> {
    const { link, path } = related;
    // A row's own links have a limit of their own.
    const counts = link.inverse || above !== undefined;
    const lists: string[][] = [];
    const cut = new Set<string[]>();
    const times = new Map<string, number>();
    for (const some of chunks(rows, MAX_TAKE)) {
      for (const [at, ids] of (await idsAcross(link, some)).entries()) {
        if (link.inverse && ids.splice(MAX_INVERSE).length > 0) cut.add(ids);
        const often = above?.get(some[at]?.id ?? '') ?? 1;
        for (const id of ids) times.set(id, (times.get(id) ?? 0) + often);
        if (counts) this.use('rows', often * ids.length);
        lists.push(ids);
      }
    }
    if (cut.size > 0) this.truncated.add(path);

    const mayBeLarge = link.to.fields.some((field) => field.type === 'text' || isDocument(field));
    const found = new Map<string, WireRow>();
    for (const ids of chunks(
      [...times.keys()],
      mayBeLarge || hasFilters(link.to, 'beforeList') ? MAX_TAKE : SHORT_ROWS,
    )) {
      const [stored, projection] = await readRelated(related, ids);
      for (const row of counts ? stored : []) this.use('characters', sizeOf(row) * (times.get(row.id) ?? 1));
      for (const row of await this.show(link.to, stored, projection, times)) found.set(row.id, row);
    }
    return lists.map((ids) => {
      const list = ids.flatMap((id) => found.get(id) ?? []);
      if (cut.has(ids)) cutLists.add(list);
      return link.list ? list : (list[0] ?? null);
    });
  }
}

export function present(model: ModelDescription, stored: WireRow[], projection: Projection): Promise<WireRow[]> {
  return new Presenter().show(model, stored, projection);
}
