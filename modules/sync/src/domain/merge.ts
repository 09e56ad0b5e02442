import { isDeepStrictEqual } from 'node:util';
import { idsOf, type Data, type FieldDescription } from '@/lib/models/description';
import type { Update } from './protocol.js';

/** Links merge one by one, so they never clash. */
function mergeLinks(theirs: string[], before: string[], mine: string[]): string[] {
  const kept = mine.filter((id) => theirs.includes(id) || !before.includes(id));
  return [...kept, ...theirs.filter((id) => !before.includes(id) && !mine.includes(id))];
}

/** What of an edit can be written over the row as it is now. `isOwn` says that the writer left that value. */
export function mergeEdit(
  fields: FieldDescription[],
  current: Data,
  { data, seen }: Pick<Update, 'data' | 'seen'>,
  isOwn: (key: string) => boolean,
): { changes: Data; clashes: string[] } {
  const [changes, clashes]: [[string, unknown][], string[]] = [[], []];
  for (const [key, mine] of Object.entries(data)) {
    const known = Object.hasOwn(seen, key) ? (seen[key] ?? []) : [];
    // A hidden field cannot be compared, and an unknown one is for the route to refuse.
    if (!Object.hasOwn(current, key)) changes.push([key, mine]);
    else if (isDeepStrictEqual(current[key], mine)) continue;
    else if (fields.find((field) => field.key === key)?.many)
      changes.push([key, mergeLinks(idsOf(current[key]), idsOf(known[0]), idsOf(mine))]);
    else if (known.some((value) => isDeepStrictEqual(value, current[key])) || isOwn(key)) changes.push([key, mine]);
    else clashes.push(key);
  }
  return { changes: Object.fromEntries(changes), clashes };
}
