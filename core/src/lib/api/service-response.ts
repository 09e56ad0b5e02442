import type { ServiceResponse, Success } from '@nexus/sdk';
import { currentActor, currentScope, runAs } from '@/lib/core/context';
import { ApiError } from '@/lib/core/errors';
import { transaction } from '@/lib/core/transaction';
import type { ApiActor } from '@/lib/core/actor';
import { asRefusal } from './refusals.js';

export type { ServiceResponse };

export function ok<T>(data: T): Success<T> {
  return { success: true, data };
}

/** A response's data. A failure is thrown, which ends the transaction around it and reaches the caller as it is. */
export function unwrap<T>(response: ServiceResponse<T>): T {
  if (response.success) return response.data;
  throw new ApiError(response.error.code, response.error.message, response.error.fields);
}

/** Runs `work` as `actor` (default: the current one). A refusal becomes a failure; a bug is still thrown. */
export async function respond<T>(
  actor: ApiActor | null | undefined,
  work: () => Promise<ServiceResponse<T>>,
): Promise<ServiceResponse<T>> {
  try {
    const already = actor === undefined || (actor === currentActor() && !currentScope().system);
    return await (already ? work() : runAs(actor, work));
  } catch (error) {
    const refusal = asRefusal(error);
    if (!refusal) throw error;
    return { success: false, error: refusal.toBody() };
  }
}

/** The frame of a service method that writes: `respond`, around one transaction. */
export function transact<T>(actor: ApiActor | null | undefined, work: () => Promise<T>): Promise<ServiceResponse<T>> {
  return respond(actor, async () => ok(await transaction(work)));
}
