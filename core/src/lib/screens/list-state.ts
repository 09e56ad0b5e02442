import type { Data } from '@/lib/schema/values';
import type { SourceQuery } from './data-source.js';
import { includesOf, type Screen } from '@/lib/schema/screen';

export const PAGE_SIZE = 25;
export const RELATED_PAGE_SIZE = 10;

export interface ListFilter {
  /** As in the address: `score.gte`. */
  name: string;
  key: string;
  operator: string;
  value: string;
}

/** A table's state is a query string in the API's own syntax. Parameters that are not its own are passed over. */
export function filtersOf(state: string): ListFilter[] {
  return [...new URLSearchParams(state)].flatMap(([name, value]) => {
    const [, key, operator] = /^(\w+)\.(\w+)$/.exec(name) ?? [];
    return key && operator ? [{ name, key, operator, value }] : [];
  });
}

export function queryOf(screen: Screen, state: string, take: number): SourceQuery & { skip: number; take: number } {
  const params = new URLSearchParams(state);
  const where = new Map<string, Data>();
  for (const { key, operator, value } of filtersOf(state))
    where.set(key, { ...where.get(key), [operator]: operator === 'in' ? value.split(',') : value });
  return {
    where: Object.fromEntries(where),
    search: params.get('search') ?? '',
    orderBy: params.get('orderBy') ?? '',
    skip: Math.max(0, Math.floor(Number(params.get('skip'))) || 0),
    take,
    total: true,
    include: includesOf(screen),
  };
}

/** Any change but of the page itself leads back to the first page. An empty value removes its parameter. */
export function withChanges(state: string, changes: Record<string, string>): string {
  const params = new URLSearchParams(state);
  for (const [name, value] of Object.entries({ skip: '', ...changes })) {
    if (value) params.set(name, value);
    else params.delete(name);
  }
  return params.toString();
}
