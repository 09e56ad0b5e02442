import { unwrap } from '@/lib/api/service-response';
import { HookSystem } from '@/lib/modules/hooks';
import { ActorDirectoryRegistry, AuthenticatorRegistry } from '@/lib/registries/authenticator-registry';
import { authenticateSession, findUser } from './auth/session.js';
import { OperatorService } from './services/operator-service.js';

export function init(): void {
  AuthenticatorRegistry.register({
    id: 'session',
    match: ({ bearer }) => bearer === undefined,
    authenticate: authenticateSession,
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
