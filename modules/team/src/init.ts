import type { ApiActor, Membership } from '@/lib/api/actor';
import { remember } from '@/lib/api/actor-cache';
import { runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import {
  ActorDirectoryRegistry,
  AuthenticatorRegistry,
  TeamDirectoryRegistry,
} from '@/lib/registries/authenticator-registry';
import { authenticateKey, findKey } from './keys/authenticate.js';
import { TOKEN_PREFIX } from './keys/token.js';

async function teamsOf(user: ApiActor): Promise<Membership[]> {
  const userId = user.userId ?? '';
  const teams = await remember(`teams ${userId}`, async () => {
    const rows = await runAs(user, () =>
      db.teamMembership.findMany({ where: { userId }, include: { team: true }, orderBy: { createdAt: 'asc' } }),
    );
    const value = rows.map(({ role, team: { id, slug, name } }) => ({ id, slug, name, role }));
    return { value, from: [userId, ...value.map(({ id }) => id)] };
  });
  return teams ?? [];
}

export function init(): void {
  AuthenticatorRegistry.register({
    id: 'key',
    match: ({ bearer }) => bearer?.startsWith(TOKEN_PREFIX) === true,
    authenticate: authenticateKey,
  });
  ActorDirectoryRegistry.register({ id: 'key', find: findKey });
  TeamDirectoryRegistry.register({ id: 'memberships', teamsOf, createPath: '/teams/new' });
}
