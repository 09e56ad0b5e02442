import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { toFailure, transaction } from '@/lib/server';
import { ok, respond } from '@/lib/api/service-response';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { logger } from '@/lib/core/logger';
import type { Outcome, Write } from '../domain/protocol.js';
import { OWN_TABLES } from './change-log.js';
import { replay, type Replayed } from './replay.js';

/** The receipt is claimed in the work's own transaction, so a repeat waits for the first, and gets its outcome. */
function once(write: Write, writer: string, work: () => Promise<Replayed>): Promise<Outcome> {
  const { id } = write;
  return transaction(async () => {
    const { count } = await asSystem(OWN_TABLES, () =>
      db.syncReceipt.createMany({ data: { id, writer, outcome: {}, digests: {} }, skipDuplicates: true }),
    );
    if (count === 0) {
      const kept = await asSystem(OWN_TABLES, () => db.syncReceipt.findFirst({ where: { id, writer } }));
      return (kept?.outcome ?? {
        status: 'refused',
        error: { code: 'duplicate', message: 'Its id is taken.' },
      }) as Outcome;
    }
    const { outcome, digests } = await work();
    await asSystem(OWN_TABLES, () =>
      db.syncReceipt.updateMany({ where: { id }, data: { outcome: outcome as object, digests } }),
    );
    if (outcome.status !== 'applied') {
      const target = write.kind === 'action' ? write.path : `${write.model} ${write.rowId}`;
      const why =
        outcome.status === 'refused' ? outcome.error.code : outcome.status === 'clash' ? outcome.keys : undefined;
      logger.warn(
        { module: 'sync', write: id, writer, target, why },
        `A queued ${write.kind} ended as ${outcome.status}`,
      );
    }
    return outcome;
  });
}

export class PushService {
  /**
   * Replays writes in order, each in a transaction of its own and at most once. A passing fault ends the list early,
   * and the caller sends the rest again. Call it outside a transaction.
   */
  public static async push(actor: ApiActor, writes: Write[]): Promise<ServiceResponse<Outcome[]>> {
    const writer = actor.userId ?? '';
    return respond(actor, async () => {
      const outcomes: Outcome[] = [];
      for (const write of writes) {
        try {
          outcomes.push(await once(write, writer, () => replay(write, writer)));
        } catch (cause) {
          const { error } = toFailure(cause);
          if (error.code === 'unavailable' || error.code === 'rate_limited') {
            if (outcomes.length === 0) throw new ApiError(error.code, error.message);
            break;
          }
          outcomes.push(
            await once(write, writer, () => Promise.resolve({ outcome: { status: 'refused', error }, digests: {} })),
          );
        }
      }
      return ok(outcomes);
    });
  }
}
