import { unwrap } from '@/lib/api/service-response';
import { HookSystem } from '@/lib/modules/hooks';
import { ActorDirectoryRegistry, AuthenticatorRegistry } from '@/lib/registries/authenticator-registry';
import { authenticateToken, findUser, TOKEN_PREFIX } from './auth/actors.js';
import { addEmails } from './emails.js';
import { OperatorService } from './services/operator-service.js';
import { settings } from './settings.js';

/** Loaded by the first cookie. better-auth is large, and a worker never needs it. */
let session: Promise<typeof import('./auth/session.js')> | undefined;

export function init(): void {
  settings();
  addEmails();
  AuthenticatorRegistry.register({
    id: 'token',
    match: ({ bearer }) => bearer?.startsWith(TOKEN_PREFIX) === true,
    authenticate: authenticateToken,
  });
  AuthenticatorRegistry.register({
    id: 'session',
    match: ({ bearer }) => bearer === undefined,
    authenticate: async (credentials) =>
      credentials.cookie ? (await (session ??= import('./auth/session.js'))).authenticateSession(credentials) : null,
    signInPath: '/sign-in',
  });
  ActorDirectoryRegistry.register({ id: 'user', find: findUser });

  HookSystem.addFilter('platform.notices', async (notices, { product }) => {
    const token = unwrap(await OperatorService.offerClaim(null));
    return token
      ? [...notices, `Become the operator (works once): ${product?.url}/operator/claim?token=${token}`]
      : notices;
  });
}
