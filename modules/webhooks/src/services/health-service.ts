import { sendEmail } from '@modules/email';
import { unwrap } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { asSystem, currentOperation } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { describe, ModelStore } from '@/lib/models';
import { HookSystem } from '@/lib/modules/hooks';
import { platform, productFor, transaction } from '@/lib/server';
import type { Outcome } from '../post.js';
import { EndpointService } from './endpoint-service.js';

declare module '@/lib/modules/hook-types' {
  interface CustomEvents {
    /** `admins` are the ids of the people who were told by mail. */
    'webhooks.turnedOff': { host: string; path: `/${string}`; admins: string[] };
  }
}

interface Endpoint {
  id: string;
  teamId: string;
  url: string;
  failingSince: Date | null;
}

const GONE = 410;
const PATIENCE_MS = 24 * 60 * 60 * 1000;

async function tellAdmins({ teamId, url }: Endpoint, reason: string): Promise<void> {
  const where = { teamId, role: { in: ['admin' as const, 'owner' as const] } };
  const admins = await asSystem('their addresses and languages are needed', () =>
    db.teamMembership.findMany({ where, include: { user: true, team: true } }),
  );
  // The rest of an address may be a secret.
  const [{ host }, path] = [new URL(url), `/t/${admins[0]?.team.slug}/settings/webhooks` as const];
  const site = (currentOperation().product ?? productFor(platform().products)).url;
  for (const { user, team } of admins)
    await sendEmail('webhooks.turned-off', user, { host, reason, team: team.name, url: site + path });
  HookSystem.dispatch('webhooks.turnedOff', { host, path, admins: admins.map(({ userId }) => userId) });
}

/** Once, however many deliveries find out at the same time. */
function turnOff(endpoint: Endpoint, reason: string): Promise<void> {
  const { id } = endpoint;
  return transaction(async () => {
    await ModelStore.of(describe('webhooks.endpoint')).lock([id], 'change');
    if ((await db.webhooksEndpoint.count({ where: { id, enabled: true } })) === 0) return;
    unwrap(await EndpointService.update(id, { enabled: false }));
    await tellAdmins(endpoint, reason);
  });
}

/** Notes how a delivery went. True if that turns the endpoint off: it is gone, or has failed for a day. */
export async function judgeEndpoint(endpoint: Endpoint, { error, responseStatus }: Outcome): Promise<boolean> {
  const { id, failingSince } = endpoint;
  const now = clock.now();
  // Directly, since it is nobody's change, and belongs in no audit log.
  if ((error === null) !== (failingSince === null))
    await db.webhooksEndpoint.updateMany({ where: { id }, data: { failingSince: error === null ? null : now } });
  const isDead = responseStatus === GONE || now.getTime() - (failingSince ?? now).getTime() >= PATIENCE_MS;
  if (error === null || !isDead) return false;
  await turnOff(endpoint, error);
  return true;
}
