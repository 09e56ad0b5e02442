import { forget } from '@/lib/server';
import { db } from '@/lib/core/db';
import { ApiError, invalidFields } from '@/lib/core/errors';
import { suggest } from '@/lib/i18n/text';
import { allModels } from '@/lib/models';
import { HookSystem } from '@/lib/modules/hooks';
import { isPlainlyPrivate } from '../domain/addresses.js';
import { patternsFor } from '../domain/events.js';
import { settings } from '../settings.js';

const MAX_ENDPOINTS = 20;
const MAX_EVENTS = 500;

function check({ url, events }: { url?: string; events?: unknown }): void {
  if (url && isPlainlyPrivate(url, settings().WEBHOOK_ALLOWED_ADDRESSES))
    throw invalidFields({ url: 'This is a private address. The operator has to allow it first.' });
  if (url && new URL(url).password)
    throw invalidFields({ url: 'The audit log would show this password. Check each delivery’s signature instead.' });
  if (events === undefined) return;
  if (!Array.isArray(events) || events.length === 0 || events.length > MAX_EVENTS)
    throw invalidFields({ events: `Choose from 1 to ${MAX_EVENTS} events.` });
  const known = patternsFor(allModels());
  const odd = events.map(String).find((event, at) => !known.includes(event) || typeof events[at] !== 'string');
  if (odd !== undefined)
    throw invalidFields({ events: `Unknown event \`${odd.slice(0, 100)}\`. ${suggest(odd, known)}` });
}

export function init(): void {
  settings();
  HookSystem.addFilter('webhooks.endpoint.beforeUpdate', (data, { before }) => {
    check(data);
    const startsAnew = (data.enabled && !before.enabled) || (data.url ?? before.url) !== before.url;
    return startsAnew ? { ...data, failingSince: null } : data;
  });
  HookSystem.addFilter('webhooks.endpoint.beforeCreate', async (data) => {
    check(data);
    if ((await db.webhooksEndpoint.count()) >= MAX_ENDPOINTS)
      throw new ApiError('conflict', `A team can have at most ${MAX_ENDPOINTS} endpoints.`);
  });
  HookSystem.onChange(async (changes) => {
    for (const { model, before, after } of changes) {
      if (model !== 'webhooks.endpoint') continue;
      await forget(`webhooks:${(after ?? before)?.teamId}`);
      if (before && !after) await db.webhooksDelivery.deleteMany({ where: { endpointId: before.id } });
    }
  });
}
