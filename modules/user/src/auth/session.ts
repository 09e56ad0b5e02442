import { getSessionCookie } from 'better-auth/cookies';
import type { ApiActor } from '@/lib/api/actor';
import { remember } from '@/lib/api/actor-cache';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { pingDatabase } from '@/lib/database/ping';
import type { Credentials } from '@/lib/registries/authenticator-registry';
import { authFor, COOKIE_PREFIX } from './better-auth.js';

export function actorOf(user: { id: string; name: string; operator?: boolean | null | undefined }): ApiActor {
  return {
    type: 'user',
    id: user.id,
    name: user.name,
    userId: user.id,
    teamId: null,
    role: null,
    operator: user.operator === true,
  };
}

export function findUser({ id }: ApiActor): Promise<ApiActor | null> {
  return remember(`user ${id}`, async () => {
    const user = await asSystem('users are read before there is an actor', () =>
      db.user.findFirst({ where: { id }, select: { id: true, name: true, operator: true } }),
    );
    return user && { value: actorOf(user), from: [id] };
  });
}

export async function authenticateSession({ cookie = '', product }: Credentials): Promise<ApiActor | null> {
  const headers = new Headers({ cookie });
  const token = getSessionCookie(headers, { cookiePrefix: COOKIE_PREFIX });
  if (!token) return null;
  // By the whole header: with two session cookies in it, better-auth might not read the one found above.
  return remember(`session ${product.module} ${cookie}`, async () => {
    // Renewing is left to the browser's own call, since only that can carry the new cookie back.
    const found = await asSystem('sessions are read before there is an actor', () =>
      authFor(product).api.getSession({ headers, query: { disableRefresh: true } }),
    ).catch(async (error: unknown) => {
      // better-auth drops the cause, so ask whether it was the database.
      await pingDatabase();
      throw error;
    });
    return found && { value: actorOf(found.user), from: [found.user.id], until: found.session.expiresAt };
  });
}
