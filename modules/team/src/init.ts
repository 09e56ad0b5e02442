import type { ApiActor, Membership } from '@/lib/api/actor';
import { remember } from '@/lib/server';
import { runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import {
  ActorDirectoryRegistry,
  AuthenticatorRegistry,
  TeamDirectoryRegistry,
} from '@/lib/registries/authenticator-registry';
import { addEmails } from './emails.js';
import { authenticateKey, findKey } from './keys/authenticate.js';
import { TOKEN_PREFIX } from './keys/token.js';

async function teamsOf(user: ApiActor): Promise<Membership[]> {
  const userId = user.userId ?? '';
  const teams = await remember(`teams ${userId}`, async () => {
    const rows = await runAs(user, () =>
      db.teamMembership.findMany({ where: { userId }, include: { team: true }, orderBy: { createdAt: 'asc' } }),
    );
    const value = rows
      .filter(({ team }) => !team.suspended)
      .map(({ role, team: { id, slug, name } }) => ({ id, slug, name, role }));
    return { value, from: [userId, ...rows.map(({ teamId }) => teamId)] };
  });
  return teams ?? [];
}

/** A module's own actor lasts for as long as its team is there, and not suspended. */
async function findService(actor: ApiActor): Promise<ApiActor | null> {
  const id = actor.teamId ?? '';
  const isOpen = await remember(`open ${id}`, async () => ({
    value: (await runAs(actor, () => db.team.count({ where: { id, suspended: false } }))) > 0,
    from: [id],
  }));
  return isOpen ? actor : null;
}

export function init(): void {
  addEmails();
  ActorDirectoryRegistry.register({ id: 'service', find: findService });
  AuthenticatorRegistry.register({
    id: 'key',
    match: ({ bearer }) => bearer?.startsWith(TOKEN_PREFIX) === true,
    authenticate: authenticateKey,
  });
  ActorDirectoryRegistry.register({ id: 'key', find: findKey });
  TeamDirectoryRegistry.register({ id: 'memberships', teamsOf, createPath: '/teams/new' });
}
