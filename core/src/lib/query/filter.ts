import type { Link } from '@/lib/schema/links';
import type { Condition } from '@/lib/schema/list-query';
import type { Search } from './search.js';

/** What a row must be. It is true or false of each row, never unknown: `not` takes all that its part leaves. */
export type Filter =
  | { kind: 'all' | 'any'; parts: Filter[] }
  | { kind: 'not'; part: Filter }
  | { kind: 'some'; link: Link; part: Filter }
  | ({ kind: 'condition' } & Condition)
  | ({ kind: 'search' } & Search);

export const EVERYTHING: Filter = { kind: 'all', parts: [] };

export function allOf(given: Filter[]): Filter {
  const parts = given.filter((part) => part !== EVERYTHING);
  return parts.length > 1 ? { kind: 'all', parts } : (parts[0] ?? EVERYTHING);
}

export const anyOf = (parts: Filter[]): Filter => ({ kind: 'any', parts });
export const not = (part: Filter): Filter => (part.kind === 'not' ? part.part : { kind: 'not', part });
export const some = (link: Link, part: Filter): Filter => ({ kind: 'some', link, part });
export const condition = (given: Condition): Filter => ({ kind: 'condition', ...given });

/** Whether it is true of a row that has no values and no links. */
export function admitsNothing(filter: Filter): boolean {
  switch (filter.kind) {
    case 'all':
      return filter.parts.every(admitsNothing);
    case 'any':
      return filter.parts.some(admitsNothing);
    case 'not':
      return !admitsNothing(filter.part);
    case 'condition':
      return filter.operator === 'isNull' ? filter.value === true : filter.operator === 'ne';
    default:
      return false;
  }
}
