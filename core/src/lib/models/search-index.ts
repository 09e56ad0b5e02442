// Row-level security keeps `LIKE` from using an index. So `nexus.search` is asked first, as the table's owner, and gives
// ids alone. The rows are then read under the policy.
import { runStatements } from '@/lib/core/sql/run-statement';
import { allOf, anyOf, condition, type Filter } from '@/lib/query/filter';
import type { FieldDescription, ModelDescription } from '@/lib/schema/description';
import { fieldOf } from '@/lib/schema/links';
import { filterOf, type Criteria } from './reader.js';

/** With more matches than this, a page is full sooner by reading the rows in its order. */
export const MATCHES_FOR_PAGE = 1500;
/** With more than this, reading all rows is about as quick as looking each up. */
export const MATCHES_FOR_ALL = 100_000;
/** Where the words may lie in different indexes, each is looked up alone. The longest say the most. */
const WORDS_ASKED = 4;

/** The index is of three letters in a row. */
const isIndexed = (word: string): boolean => /[\p{L}\p{N}]{3}/u.test(word.normalize('NFKD').replace(/\p{M}/gu, ''));

/** An index, and the field of the searched model that holds the ids which it gives. */
type Place = [index: string | undefined, field: FieldDescription];

function placesOf(model: ModelDescription, { search }: Criteria): Place[] {
  const id = fieldOf(model, 'id', 'search');
  return [
    ...Object.keys(model.searchIndexes).map((index): Place => [index, id]),
    ...(search?.links ?? []).flatMap(({ to, field }) => {
      const indexes = Object.keys(to.searchIndexes);
      return (indexes.length > 0 ? indexes : [undefined]).map((index): Place => [index, field]);
    }),
  ];
}

/** The criteria as a filter that indexes can serve. Undefined when they cannot, or more than `most` rows match. */
export async function throughIndex(
  model: ModelDescription,
  criteria: Criteria,
  most: number,
): Promise<Filter | undefined> {
  const { where, search } = criteria;
  if (!search) return where;
  const [places, indexed] = [placesOf(model, criteria), search.words.filter(isIndexed)];
  if (indexed.length === 0 || places.length === 0 || places.some(([index]) => !index)) return undefined;
  const isExact = places.length === 1 && search.links.length === 0;
  const longest = indexed.sort((a, b) => b.length - a.length).slice(0, WORDS_ASKED);
  const lookups = isExact ? [search.words] : longest.map((word) => [word]);
  const results = await runStatements(
    lookups.flatMap((words) =>
      places.map(([index]) => ({ text: 'SELECT nexus.search($1, $2, $3)::text AS ids', values: [index, words, most] })),
    ),
  );
  // Each list of ids goes back as the text that it came as.
  const lists = results.map(({ rows }) => (rows[0] as { ids: string | null }).ids);
  const found = lookups.flatMap(() => {
    const own = lists.splice(0, places.length);
    return own.includes(null)
      ? []
      : anyOf(places.map(([, field], at) => condition({ field, operator: 'in', value: own[at] })));
  });
  return found.length > 0 ? allOf([...found, isExact ? where : filterOf(criteria)]) : undefined;
}

/** For a count, a summary or an export, which look at every row that matches. */
export async function filterForAll(model: ModelDescription, criteria: Criteria): Promise<Filter> {
  return (await throughIndex(model, criteria, MATCHES_FOR_ALL)) ?? filterOf(criteria);
}
