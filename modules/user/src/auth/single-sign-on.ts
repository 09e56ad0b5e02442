import type { BetterAuthPlugin } from 'better-auth';
import { genericOAuth } from 'better-auth/plugins/generic-oauth';
import { withScope } from '@/lib/core/context';
import { ApiError } from '@/lib/core/errors';
import type { Product } from '@/lib/server';
import { settings } from '../settings.js';
import { createAuth } from './better-auth.js';

const DEADLINE_MS = 8000;
const ROUTES = /^(sign-in\/social|link-social|callback|get-access-token|refresh-token|account-info)(\/|$)/;

// Instances of their own: one answers nothing until its provider has, and that must hold up no other way in.
const instances = new WeakMap<Product, Pick<ReturnType<typeof createAuth>, 'handler'>>();

function plugin(issuer: string): BetterAuthPlugin {
  const { OIDC_CLIENT_ID: clientId, OIDC_CLIENT_SECRET: clientSecret } = settings();
  const provider = {
    providerId: 'oidc',
    discoveryUrl: `${issuer.replace(/\/(\.well-known\/openid-configuration)?$/, '')}/.well-known/openid-configuration`,
    clientId,
    // Basic is the one way that every provider must take.
    ...(clientSecret && { clientSecret, authentication: 'basic' as const }),
    scopes: ['openid', 'email', 'profile'],
    requireIdTokenVerification: true,
    disableProviderLogout: true,
    mapProfileToUser: ({ name, email }: { name?: string | null; email?: string | null }) => ({
      name: (name?.trim() || email?.split('@')[0] || '').slice(0, 100),
      image: undefined,
    }),
  };
  return genericOAuth({ config: [provider] });
}

export const asksProvider = (route: string): boolean => settings().OIDC_ISSUER !== undefined && ROUTES.test(route);

/** better-auth's calls to the provider have no deadline. What it goes on to do after ours, the database refuses. */
export async function answerWithProvider(product: Product, route: string, request: Request): Promise<Response> {
  const auth = instances.get(product) ?? createAuth(product, [plugin(settings().OIDC_ISSUER ?? '')]);
  instances.set(product, auth);
  const late = new AbortController();
  const timer = setTimeout(() => late.abort(), DEADLINE_MS);
  const answer = await Promise.race([
    withScope({ signal: late.signal }, () => auth.handler(request)),
    new Promise<undefined>((resolve) => late.signal.addEventListener('abort', () => resolve(undefined))),
  ]).finally(() => clearTimeout(timer));
  // Without its discovery document, better-auth knows of no such provider.
  const isUnknown = answer?.status === 404 && (await answer.clone().text()).includes('PROVIDER_NOT_FOUND');
  if (answer && !isUnknown) return answer;
  if (instances.get(product) === auth) instances.delete(product);
  if (route.startsWith('callback'))
    return new Response(null, { status: 302, headers: { location: '/sign-in?error=timeout' } });
  throw new ApiError(
    'unavailable',
    `There is no answer from ${settings().OIDC_NAME}. Try again, or sign in another way.`,
  );
}
