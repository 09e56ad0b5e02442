import { remember } from '@/lib/server';
import { runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { describe, hideLinks, ModelStore, present, projectionOf } from '@/lib/models';
import type { ModelDescription, WireRow } from '@/lib/models/description';
import { HookSystem, type Change } from '@/lib/modules/hooks';
import { isOffered, isSubscribed } from '../domain/events.js';
import { bodyOf, queueMessages, senderFor, type Message } from '../services/sending-service.js';

interface RowChange {
  model: string;
  before: WireRow | null;
  after: WireRow | null;
}

type Subscriber = { id: string; events: unknown };

/** Kept for a few seconds, since every write of every team asks. */
async function subscribersOf(teamId: string): Promise<Subscriber[]> {
  const found = await remember(`webhooks ${teamId}`, async () => ({
    value: await runAs(senderFor(teamId), () =>
      db.webhooksEndpoint.findMany({ where: { enabled: true }, select: { id: true, events: true } }),
    ),
    from: [`webhooks:${teamId}`],
  }));
  return found ?? [];
}

/** As the sender may read it. Under a policy nobody can say that of a row's past, so only its present is sent. */
async function contentOf(model: ModelDescription, { before, after }: RowChange): Promise<unknown[] | undefined> {
  const shown = async (rows: WireRow[]): Promise<unknown[]> =>
    present(model, await hideLinks(model, rows), projectionOf(model));
  if (!model.hasPolicy) return shown([after, before].filter((row) => row !== null));
  if (!after) return [{ id: before?.id }];
  return (await ModelStore.of(model).countIds([after.id])) > 0 ? shown([after]) : undefined;
}

async function publishFor(subscribers: Subscriber[], changes: RowChange[]): Promise<void> {
  const messages: Message[] = [];
  for (const change of changes) {
    const event = `${change.model}.${!change.before ? 'created' : change.after ? 'updated' : 'deleted'}`;
    const listening = subscribers.filter(({ events }) => isSubscribed(events, event));
    const content = listening.length > 0 ? await contentOf(describe(change.model), change) : undefined;
    const body = content && bodyOf(event, content[0], content[1]);
    if (body) messages.push(...listening.map(({ id }) => ({ endpointId: id, event, body })));
  }
  if (messages.length > 0) await queueMessages(messages);
}

async function publish(all: Change[]): Promise<void> {
  const offered = (all as unknown as RowChange[]).filter(({ model }) => isOffered(describe(model)));
  for (const [teamId, changes] of Map.groupBy(
    offered,
    ({ before, after }) => (after ?? before)?.['teamId'] as string,
  )) {
    const subscribers = await subscribersOf(teamId);
    if (subscribers.length > 0) await runAs(senderFor(teamId), () => publishFor(subscribers, changes));
  }
}

export function init(): void {
  HookSystem.onChange(publish);
}
