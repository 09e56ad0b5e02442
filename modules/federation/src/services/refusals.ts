import { ERROR_STATUS } from '@nexus/sdk';
import { asRefusal } from '@/lib/server';
import { logger } from '@/lib/core/logger';
import { Unreachable } from '@/lib/core/outbound';
import { isPassing, Unusable } from './network.js';

/** Undefined where the work is refused for good. A passing fault, and a bug, are still thrown. */
export async function orNothing<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    const refusal = asRefusal(error);
    if (!(error instanceof Unusable) && (!refusal || isPassing(ERROR_STATUS[refusal.code]))) throw error;
    logger.debug({ module: 'federation', err: error }, 'Passed over');
    return undefined;
  }
}

/** For what is not worth waiting for: also undefined where the other server does not answer. */
export function ifPossible<T>(work: Promise<T>): Promise<T | undefined> {
  return orNothing(work).catch((error: unknown) => {
    if (!(error instanceof Unreachable) && asRefusal(error)?.code !== 'rate_limited') throw error;
    return undefined;
  });
}
