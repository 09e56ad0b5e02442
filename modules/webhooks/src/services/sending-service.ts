import { v7 as uuidv7 } from 'uuid';
import { jobs } from '@nexus/agent';
import type { WebhooksModuleTypes } from '@/lib/api';
import { serviceActor } from '@/lib/api/actor';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond, transact, unwrap } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { newSalt, secretOf } from '../secret.js';
import { DeliveryService } from './delivery-service.js';
import { EndpointService } from './endpoint-service.js';

export interface Message {
  endpointId: string;
  event: string;
  body: string;
}

export type EndpointWithSecret = WebhooksModuleTypes.Endpoint & { secret: string };

export const senderFor = (teamId: string): ApiActor => serviceActor('Webhooks', teamId, 'admin');

export function bodyOf(type: string, data: unknown, previous?: unknown): string {
  return JSON.stringify({ type, timestamp: clock.now().toISOString(), data, previous });
}

/** Writes deliveries and their jobs, in the current transaction. Call it as the team's sender. */
export async function queueMessages(messages: Message[]): Promise<string[]> {
  const data = messages.map((message) => ({ ...message, id: uuidv7() }));
  await db.webhooksDelivery.createMany({ data });
  await jobs.enqueueMany(
    'webhooks.deliver',
    data.map(({ id }) => ({ payload: { id } })),
  );
  return data.map(({ id }) => id);
}

async function withSecret(endpoint: WebhooksModuleTypes.Endpoint): Promise<EndpointWithSecret> {
  return { ...endpoint, secret: secretOf(await db.webhooksEndpoint.findFirstOrThrow({ where: { id: endpoint.id } })) };
}

export class SendingService {
  public static async subscribe(
    actor: ApiActor,
    values: { url: string; events: string[] },
  ): Promise<ServiceResponse<EndpointWithSecret>> {
    return transact(actor, async () =>
      withSecret(unwrap(await EndpointService.create({ ...values, salt: newSalt() }))),
    );
  }

  public static async secret(actor: ApiActor, id: string): Promise<ServiceResponse<EndpointWithSecret>> {
    return respond(actor, async () => ok(await withSecret(unwrap(await EndpointService.get(id)))));
  }

  /** The old secret stops at once, also for deliveries that are still to be retried. */
  public static async rotate(actor: ApiActor, id: string): Promise<ServiceResponse<EndpointWithSecret>> {
    return transact(actor, async () => withSecret(unwrap(await EndpointService.update(id, { salt: newSalt() }))));
  }

  public static async ping(actor: ApiActor, id: string): Promise<ServiceResponse<WebhooksModuleTypes.Delivery>> {
    return transact(actor, async () => {
      const { teamId } = unwrap(await EndpointService.get(id));
      const message = { endpointId: id, event: 'webhooks.ping', body: bodyOf('webhooks.ping', { id }) };
      const [delivery = ''] = await runAs(senderFor(teamId), () => queueMessages([message]));
      return unwrap(await DeliveryService.get(delivery));
    });
  }

  /** With the same id and body, so that the receiver can tell a repeat. One that is waiting for a retry goes now too. */
  public static async replay(actor: ApiActor, id: string): Promise<ServiceResponse<WebhooksModuleTypes.Delivery>> {
    return transact(actor, async () => {
      const delivery = unwrap(await DeliveryService.update(id, { status: 'pending' }));
      await runAs(senderFor(delivery.teamId), () => jobs.enqueue('webhooks.deliver', { id }));
      return delivery;
    });
  }
}
