import type { z } from 'zod';
import { invalidFields, type ApiError } from '@/lib/core/errors';
import { suggest } from '@/lib/core/suggest';

const MAX_FIELDS = 20;

/** `known` are the names to suggest for an unknown field. */
export function zodRefusal(error: z.core.$ZodError, known?: string[]): ApiError {
  const found = error.issues.flatMap((issue): [string, string][] => {
    if (issue.code !== 'unrecognized_keys') return [[issue.path.map(String).join('.').slice(0, 200), issue.message]];
    return issue.keys
      .slice(0, MAX_FIELDS)
      .map((key) => [
        [...issue.path.map(String), key].join('.').slice(0, 200),
        known ? `Unknown field. ${suggest(key, known)}` : 'Unknown field.',
      ]);
  });
  // Of several messages for one field, the first is the most basic.
  const firsts = found.slice(0, MAX_FIELDS).filter(([name], at) => found.findIndex(([other]) => other === name) === at);
  return invalidFields(Object.fromEntries(firsts));
}
