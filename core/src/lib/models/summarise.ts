import { isDeepStrictEqual } from 'node:util';
import type pg from 'pg';
import { ApiError, invalidFields } from '@/lib/core/errors';
import { runStatement } from '@/lib/core/sql/run-statement';
import type { Filter } from '@/lib/query/filter';
import { summarySql } from '@/lib/query/sql/summary';
import type { Sql } from '@/lib/query/sql/statement';
import { readSummary, type Summary } from '@/lib/query/summary';
import type { ModelDescription } from '@/lib/schema/description';
import { fieldOf, nameOfWay, type Path } from '@/lib/schema/links';
import { MAX_TAKE, nameOfPath, type RawSummaryQuery } from '@/lib/schema/list-query';
import { chunks, type Data } from '@/lib/schema/values';
import { nounOf } from '@/lib/schema/words';
import { hasFilters } from './model-hooks.js';
import { ModelStore } from './model-store.js';
import { rowsOf, splitBySize } from './page-size.js';
import { projectionOf, readFiltered } from './present.js';
import { beforeList, Reader } from './reader.js';
import { throughIndex } from './search-index.js';

/** How many rows a summary shows to `read` filters. */
const MAX_CHECKED = 50_000;

async function rowsFor(sql: Sql): Promise<unknown[][]> {
  try {
    return (await runStatement<unknown[]>({ ...sql, rowMode: 'array' } as pg.QueryArrayConfig)).rows;
  } catch (error) {
    if ((error as pg.DatabaseError).code !== '22023') throw error;
    throw invalidFields({ timeZone: 'The database does not know this time zone. Try another of its names.' });
  }
}

/** The paths whose values a summary would tell. */
const toldBy = ({ groups, measures }: Summary): Path[] => [
  ...groups,
  ...measures.flatMap((measure) => (measure.operation === 'count' || measure.operation === 'distinct' ? [] : measure)),
];

const masked = (path: Path): ApiError =>
  new ApiError('forbidden', `\`${nameOfPath(path)}\` is not shown to you as it is stored, so it cannot be summarised.`);

/** A group or a sum is made of stored values. Only the `read` filters know whether the reader may see those. */
async function assertUnmasked(root: ModelDescription, reader: Reader, summary: Summary, filter: Filter): Promise<void> {
  const steps = toldBy(summary).flatMap(({ links, field }): Path[] => [
    ...links.map((link, at) => ({ links: links.slice(0, at), field: link.field })),
    { links, field },
  ]);
  for (const paths of Map.groupBy(steps, ({ links }) => nameOfWay(links)).values()) {
    const links = paths[0]?.links ?? [];
    const model = links.at(-1)?.to ?? root;
    if (!hasFilters(model, 'read')) continue;
    const groups = [{ links, field: fieldOf(model, 'id', ''), name: 'id', period: undefined }];
    const ids = { ...summary, groups, measures: [], order: [{ name: 'id', descending: false }] };
    const found = await rowsFor(summarySql(root, reader, ids, { filter, take: MAX_CHECKED + 1 }));
    if (found.length > MAX_CHECKED)
      throw invalidFields({
        '': `Each of these ${nounOf(model.plural)} has to be checked, and there are over ${MAX_CHECKED}. Narrow the filter.`,
      });
    const [store, keys] = [ModelStore.of(model), found.flatMap(([id]) => (id ? { id: id as string } : []))];
    for (const some of chunks(keys, MAX_TAKE)) {
      for (const load of await splitBySize(store, some)) {
        const stored = await rowsOf(store, load);
        const shown = await readFiltered(model, stored);
        const differs = ({ field: { key } }: Path): boolean =>
          stored.some((row, at) => !isDeepStrictEqual(row[key], shown[at]?.[key]));
        const hidden = paths.find(differs);
        if (hidden) throw masked(hidden);
      }
    }
  }
}

/** A row for each group, keyed by the terms as they were written. */
export async function summarise(model: ModelDescription, given: RawSummaryQuery): Promise<Data[]> {
  const reader = new Reader();
  const { where = {}, search, take, skip } = given;
  const listed = await beforeList(model, { where, ...(search !== undefined && { search }) });
  const [criteria, summary] = [reader.criteriaOf(model, listed), readSummary(model, given, reader.follow)];
  if (take !== undefined && take > summary.most)
    throw invalidFields({ take: `At most ${summary.most} groups of a long text.` });
  // A filter may keep a list to some of the fields.
  const { selected } = projectionOf(model, listed);
  const unselected = toldBy(summary).find(
    ({ links, field }) => selected && !selected.includes(links[0]?.field ?? field),
  );
  if (unselected) throw masked(unselected);
  await reader.askFilters();

  const { forAll: filter } = await throughIndex(model, criteria, true);
  await assertUnmasked(model, reader, summary, filter);
  const rows = await rowsFor(summarySql(model, reader, summary, { filter, take: take ?? summary.most + 1, skip }));
  if (rows.length > summary.most)
    throw invalidFields({ groupBy: `There are over ${summary.most} groups. Narrow the filter, or give \`take\`.` });
  const names = [...summary.groups, ...summary.measures].map(({ name }) => name);
  return rows.map((values) => Object.fromEntries(names.map((name, at) => [name, values[at]])));
}
