import { isDeepStrictEqual } from 'node:util';
import type { Data, ModelDescription } from '@/lib/models/description';

export type Difference = Record<string, [before: unknown, after: unknown]>;

const orNull = (value: unknown): unknown => (Array.isArray(value) && value.length === 0 ? null : (value ?? null));

/** The declared fields that differ. A missing row has null in each. */
export function differenceOf({ fields }: ModelDescription, before: Data | null, after: Data | null): Difference {
  const difference: Difference = {};
  for (const { key, builtIn, hidden } of fields) {
    const [old, next] = [orNull(before?.[key]), orNull(after?.[key])];
    if (!builtIn && !hidden && !isDeepStrictEqual(old, next)) difference[key] = [old, next];
  }
  return difference;
}
