import { getSessionCookie } from 'better-auth/cookies';
import type { ApiActor } from '@/lib/api/actor';
import { remember } from '@/lib/server';
import { asSystem } from '@/lib/core/context';
import { pingDatabase } from '@/lib/core/db';
import type { Credentials } from '@/lib/registries/authenticator-registry';
import { findUser } from './actors.js';
import { authFor, COOKIE_PREFIX } from './better-auth.js';

export async function authenticateSession({
  cookie = '',
  product,
}: Pick<Credentials, 'cookie' | 'product'>): Promise<ApiActor | null> {
  const headers = new Headers({ cookie });
  const token = getSessionCookie(headers, { cookiePrefix: COOKIE_PREFIX });
  if (!token) return null;
  // By the whole header: with two session cookies in it, better-auth might not read the one found above.
  return remember<ApiActor>(`session ${product.module} ${cookie}`, async () => {
    // Renewing is left to the browser's own call, since only that can carry the new cookie back.
    const found = await asSystem('sessions are read before there is an actor', () =>
      authFor(product).api.getSession({ headers, query: { disableRefresh: true } }),
    ).catch(async (error: unknown) => {
      // better-auth drops the cause, so ask whether it was the database.
      await pingDatabase();
      throw error;
    });
    const user = found && (await findUser(found.user));
    return (
      found &&
      user && { value: { ...user, sessionId: found.session.id }, from: [user.id], until: found.session.expiresAt }
    );
  });
}
