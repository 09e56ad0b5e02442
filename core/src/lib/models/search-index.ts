// Row-level security keeps a search from using an index. So `nexus.search` is asked first, as the table's owner, for the
// ids of the rows that may match. Those are then read and checked under the policy.
import { runStatements } from '@/lib/core/sql/run-statement';
import { allOf, anyOf, condition, type Filter } from '@/lib/query/filter';
import type { FieldDescription, ModelDescription } from '@/lib/schema/description';
import { fieldOf } from '@/lib/schema/links';
import { chunks } from '@/lib/schema/values';
import { filterOf, type Criteria } from './reader.js';

/** With more matches than this, a page is full sooner by reading the rows in its order. */
const MOST_FOR_PAGE = 4000;
/** With more than this, reading all rows is about as quick as looking each up. */
const MOST_FOR_ALL = 100_000;
/** Where the words may lie in different indexes, each is looked up alone. The longest say the most. */
const WORDS_ASKED = 4;
/** An id and its comma. */
const ID_LENGTH = 37;

/** One filter in two forms: for a page, and for what looks at every row that matches, such as a count. */
export interface Indexed {
  forPage: Filter;
  forAll: Filter;
}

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

/** The criteria as a filter that indexes can serve. `readsAll` says whether `forAll` will be used. */
export async function throughIndex(model: ModelDescription, criteria: Criteria, readsAll: boolean): Promise<Indexed> {
  const [whole, words] = [filterOf(criteria), criteria.search?.words ?? []];
  const places = words.length > 0 ? placesOf(model, criteria) : [];
  if (places.length === 0 || places.some(([index]) => !index)) return { forPage: whole, forAll: whole };
  const lookups =
    places.length === 1 && places[0]?.[1].key === 'id'
      ? [words.join(' ')]
      : words.toSorted((a, b) => b.length - a.length).slice(0, WORDS_ASKED);
  const text = 'SELECT nexus.search($1, $2, $3)::text AS ids';
  const results = await runStatements(
    lookups.flatMap((some) =>
      places.map(([index]) => ({ text, values: [index, some, readsAll ? MOST_FOR_ALL : MOST_FOR_PAGE] })),
    ),
  );
  // Each list of ids goes back as the text that it came as. The lookup with the fewest narrows the most.
  const lists = results.map(({ rows }) => (rows[0] as { ids: string | null }).ids);
  const countOf = (own: (string | null)[]): number =>
    own.reduce((sum, ids) => sum + (ids?.length ?? Infinity), 0) / ID_LENGTH;
  const best = chunks(lists, places.length).reduce((a, b) => (countOf(b) < countOf(a) ? b : a));
  if (best.includes(null)) return { forPage: whole, forAll: whole };
  const narrow = allOf([
    anyOf(places.map(([, field], at) => condition({ field, operator: 'in', value: best[at] }))),
    whole,
  ]);
  return { forPage: countOf(best) > MOST_FOR_PAGE + 1 ? whole : narrow, forAll: narrow };
}
