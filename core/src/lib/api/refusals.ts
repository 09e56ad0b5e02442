import { NexusError } from '@nexus/sdk';
import { z } from 'zod';
import { ApiError, invalidFields } from '@/lib/core/errors';
import { suggest } from '@/lib/core/suggest';
import { databaseRefusal } from '@/lib/models/database-refusals';

const MAX_FIELDS = 20;
const MAX_CAUSES = 5;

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

/** Code that met an outage has no bug, however many errors it wrapped around that one. */
function outageBehind(error: unknown): ApiError | undefined {
  let cause = error;
  for (let depth = 0; depth < MAX_CAUSES && cause instanceof Error; depth++, cause = cause.cause) {
    const refusal = databaseRefusal(cause);
    if (refusal?.code === 'unavailable') return refusal;
  }
  return undefined;
}

/** What the caller may be told about an error. Undefined means a bug. */
export function asRefusal(error: unknown): ApiError | undefined {
  if (error instanceof ApiError) return error;
  if (error instanceof NexusError) return new ApiError(error.code, error.message, error.fields);
  if (error instanceof z.core.$ZodError) return zodRefusal(error);
  return databaseRefusal(error) ?? outageBehind(error);
}
