import { Webhook } from 'standardwebhooks';
import { z } from 'zod';
import { JobProcessor, type AgentContext, type AgentJob } from '@nexus/agent';
import { clock } from '@/lib/core/clock';
import { db } from '@/lib/core/db';
import { post, type Outcome } from '../post.js';
import { secretOf } from '../secret.js';
import { judgeEndpoint } from '../services/health-service.js';

const payloadSchema = z.strictObject({ id: z.uuid() });
type Payload = z.output<typeof payloadSchema>;

export class DeliverProcessor extends JobProcessor<Payload> {
  public static readonly jobType = 'webhooks.deliver';
  // For a little over a day, so that one delivery is enough to find an endpoint dead.
  public static readonly retries = 21;
  public static readonly teamConcurrency = 10;
  public schema = payloadSchema;

  public async process({ payload: { id }, attempt }: AgentJob<Payload>, { signal }: AgentContext): Promise<void> {
    const delivery = await db.webhooksDelivery.findFirst({ where: { id, status: 'pending' } });
    const endpoint = delivery && (await db.webhooksEndpoint.findFirst({ where: { id: delivery.endpointId } }));
    if (!delivery || !endpoint) return;

    const now = clock.now();
    const headers = {
      'content-type': 'application/json',
      'user-agent': 'Nexus-Webhooks',
      'webhook-id': id,
      'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
      'webhook-signature': new Webhook(secretOf(endpoint)).sign(id, now, delivery.body),
    };
    const off: Outcome = { responseStatus: null, error: 'The endpoint is turned off.' };
    const outcome = endpoint.enabled ? await post(endpoint.url, headers, delivery.body, signal) : off;
    const isOff = outcome === off || (await judgeEndpoint(endpoint, outcome));
    // Giving up is the team's to see in its log, and no dead letter for the operator.
    const isLast = isOff || attempt > DeliverProcessor.retries;
    const status = outcome.error === null ? 'delivered' : isLast ? 'failed' : 'pending';
    await db.webhooksDelivery.updateMany({
      where: { id },
      data: { ...outcome, status, attempts: { increment: outcome === off ? 0 : 1 } },
    });
    if (status === 'pending') throw new Error(outcome.error ?? '');
  }
}
