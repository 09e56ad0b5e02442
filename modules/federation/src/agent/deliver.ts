import { z } from 'zod';
import { JobProcessor, PermanentFailure, type AgentJob } from '@nexus/agent';
import { db } from '@/lib/core/db';
import { own } from '../services/tables.js';

const payloadSchema = z.strictObject({ activityId: z.uuid(), inbox: z.string() });
type Payload = z.output<typeof payloadSchema>;

/** Each server is a group of its own, so one that is dead can hold only a few of the places. */
export class DeliverProcessor extends JobProcessor<Payload> {
  public static readonly jobType = 'federation.deliver';
  /** For about two days. */
  public static readonly retries = 22;
  public static readonly concurrency = 400;
  public static readonly teamConcurrency = 4;
  public schema = payloadSchema;

  public async process({ payload: { activityId, inbox } }: AgentJob<Payload>): Promise<unknown> {
    const activity = await own(() => db.federationActivity.findFirst({ where: { id: activityId } }));
    if (!activity) return { skipped: 'A later activity has replaced it.' };
    const { ACTIVITY_JSON, isPassing, send, Unusable } = await import('../services/network.js');
    try {
      const { status } = await send(inbox, {
        headers: { 'content-type': ACTIVITY_JSON },
        body: activity.body,
        by: activity.sender,
      });
      if (status < 300 || status === 404 || status === 410) return { status };
      // A 401 may mean that it could not fetch our key just then.
      throw new (isPassing(status) || status === 401 ? Error : PermanentFailure)(`It answered ${status}.`);
    } catch (error) {
      if (error instanceof Unusable) return { skipped: error.message };
      throw error;
    }
  }
}
