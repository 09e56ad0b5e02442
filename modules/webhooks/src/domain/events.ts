import type { ModelDescription } from '@/lib/models/description';

export const KINDS = ['created', 'updated', 'deleted'] as const;

/** An endpoint hears what an admin's key could read through the API. */
export function isOffered({ scope, path, access, flags }: ModelDescription): boolean {
  return (
    scope === 'team' && path !== null && flags['webhooks'] === true && access.read !== 'owner' && access.read !== 'none'
  );
}

export function patternsFor(models: readonly ModelDescription[]): string[] {
  return ['*', ...models.filter(isOffered).flatMap(({ key }) => ['*', ...KINDS].map((kind) => `${key}.${kind}`))];
}

export function isSubscribed(patterns: unknown, event: string): boolean {
  return (
    Array.isArray(patterns) && ['*', event, event.replace(/\w+$/, '*')].some((pattern) => patterns.includes(pattern))
  );
}
