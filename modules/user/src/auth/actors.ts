import type { StoredFile } from '@/lib/api';
import type { ApiActor } from '@/lib/api/actor';
import { hashOf, ownerOfToken, remember } from '@/lib/server';
import { clock } from '@/lib/core/clock';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import type { Credentials } from '@/lib/registries/authenticator-registry';

export const TOKEN_PREFIX = 'nxp_';

export function actorOf({ id, name, operator }: { id: string; name: string; operator: boolean }): ApiActor {
  return { type: 'user', id, name, userId: id, teamId: null, role: null, operator };
}

/** Null for one who is gone, or suspended. */
export function findUser({ id }: { id: string }): Promise<ApiActor | null> {
  return remember<ApiActor>(`user ${id}`, async () => {
    const user = await asSystem('users are read before there is an actor', () =>
      db.user.findFirst({ where: { id, suspended: false } }),
    );
    if (!user) return null;
    const profile = {
      locale: user.locale ?? undefined,
      timeZone: user.timeZone ?? undefined,
      avatar: (user.avatar as StoredFile | null)?.id,
    };
    return { value: { ...actorOf(user), ...profile }, from: [id] };
  });
}

export function authenticateToken({ bearer = '' }: Credentials): Promise<ApiActor | null> {
  return remember(`token ${bearer}`, async () => {
    const userId = ownerOfToken(TOKEN_PREFIX, bearer);
    if (!userId) return null;
    const token = await asSystem('tokens are read before there is an actor', () =>
      db.userToken.findFirst({ where: { userId, hash: hashOf(bearer), expiresAt: { gt: clock.now() } } }),
    );
    const value = token && (await findUser({ id: userId }));
    return token && value && { value, from: [userId], until: token.expiresAt };
  });
}
