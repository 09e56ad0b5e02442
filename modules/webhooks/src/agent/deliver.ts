import { Webhook } from 'standardwebhooks';
import { z } from 'zod';
import { JobProcessor, type AgentContext, type AgentJob } from '@nexus/agent';
import { unwrap } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { db } from '@/lib/core/db';
import { post, type Outcome } from '../post.js';
import { secretOf } from '../secret.js';
import { EndpointService } from '../services/endpoint-service.js';

const payloadSchema = z.strictObject({ id: z.uuid() });
type Payload = z.output<typeof payloadSchema>;

const GONE = 410;

export class DeliverProcessor extends JobProcessor<Payload> {
  public static readonly jobType = 'webhooks.deliver';
  // For about a day.
  public static readonly retries = 16;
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
    const isGone = outcome.responseStatus === GONE;
    // Giving up is the team's to see in its log, and no dead letter for the operator.
    const isLast = outcome === off || isGone || attempt > DeliverProcessor.retries;
    const status = outcome.error === null ? 'delivered' : isLast ? 'failed' : 'pending';
    await db.webhooksDelivery.updateMany({
      where: { id },
      data: { ...outcome, status, attempts: { increment: outcome === off ? 0 : 1 } },
    });
    if (isGone) unwrap(await EndpointService.update(endpoint.id, { enabled: false }));
    if (status === 'pending') throw new Error(outcome.error ?? '');
  }
}
