import { NexusError } from '@nexus/sdk';
import { z } from 'zod';
import { ApiError } from '@/lib/core/errors';
import { zodRefusal } from '@/lib/schema/zod-refusal';
import { databaseRefusal } from './database-refusals.js';

export { zodRefusal };

const MAX_CAUSES = 5;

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
