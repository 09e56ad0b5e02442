import { afterAll, beforeAll, expect, it } from 'vitest';
import { useApp } from '@tests/kit';
import { startMock } from '@tests/support/servers';
import { newAddress, visitorOf } from './visitor.js';

const environment = { OIDC_ISSUER: '', OIDC_CLIENT_ID: 'nexus', OIDC_NAME: 'Keyhole' };
let [provider, isDescribed] = [undefined, false];

// It never answers anything but for its discovery document, and that only once a test lets it.
beforeAll(async () => {
  provider = await startMock(({ url }, response) => {
    if (!isDescribed || !url.includes('well-known')) return;
    const { url: issuer } = provider;
    const endpoints = { authorization_endpoint: `${issuer}/a`, token_endpoint: `${issuer}/t`, jwks_uri: `${issuer}/k` };
    response.setHeader('content-type', 'application/json');
    response.end(JSON.stringify({ issuer, ...endpoints, id_token_signing_alg_values_supported: ['RS256'] }));
  });
  environment.OIDC_ISSUER = provider.url;
});
afterAll(() => provider.close());
const app = useApp(environment);
const { auth, signedIn, signUp, signIn } = visitorOf(app);
const begin = () => auth('sign-in/social', { provider: 'oidc', callbackURL: '/account' });

it('holds up no other way in, says what is wrong, and is tried afresh', async () => {
  const [email, order] = [newAddress(), []];
  const waiting = begin().then((reply) => (order.push('provider'), reply));
  await signUp({ email });
  order.push((await signedIn(await signIn(email)).get('/api/user/account')).status);
  expect([(await waiting).body.error, order]).toMatchObject([
    { code: 'unavailable', message: expect.stringContaining('no answer from Keyhole') },
    [200, 'provider'],
  ]);

  isDescribed = true;
  const started = await begin();
  const state = new URL(started.body.url).searchParams.get('state');
  const back = await signedIn(started).get(`/api/auth/callback/oidc?code=a&state=${state}`);
  expect([back.status, back.headers.location]).toEqual([302, '/sign-in?error=timeout']);
});
