import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import Provider from 'oidc-provider';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { Factory, useApp } from '@tests/kit';
import { visitorOf } from './visitor.js';

const environment = { OIDC_ISSUER: '', OIDC_CLIENT_ID: 'nexus', OIDC_CLIENT_SECRET: 'a secret' };
const server = createServer();
let provider: Provider;
let login = '';

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  environment.OIDC_ISSUER = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});
afterAll(() => server.close().closeAllConnections());
const app = useApp(environment);
const { auth, visitor, signedIn, signUp } = visitorOf(app);

beforeAll(() => {
  provider = new Provider(environment.OIDC_ISSUER, {
    clients: [{ client_id: 'nexus', client_secret: 'a secret', redirect_uris: [`${app.url}/api/auth/callback/oidc`] }],
    claims: { email: ['email', 'email_verified'], profile: ['name'] },
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 60, Grant: 60, IdToken: 60, Interaction: 60, Session: 60 },
    findAccount: (_, sub) => ({
      accountId: sub,
      claims: () => ({ sub, name: 'Ada', email: sub, email_verified: !sub.startsWith('unproven') }),
    }),
  });
  const callback = provider.callback();
  server.on('request', (request, response) =>
    request.url.startsWith('/interaction') ? void consent(request, response) : void callback(request, response),
  );
});

async function consent(request, response) {
  const grant = new provider.Grant({ accountId: login, clientId: 'nexus' });
  grant.addOIDCScope('openid email profile');
  await provider.interactionFinished(request, response, {
    login: { accountId: login },
    consent: { grantId: await grant.save() },
  });
}

/** Goes to the provider and back, as a browser would. */
async function signInAs(email: string, { sameBrowser = true } = {}) {
  login = email;
  const started = await auth('sign-in/social', {
    provider: 'oidc',
    callbackURL: '/account',
    errorCallbackURL: '/sign-in',
  });
  let [url, cookie] = [new URL(started.body.url), ''];
  while (url.origin === environment.OIDC_ISSUER) {
    const { headers } = await fetch(url, { redirect: 'manual', headers: { cookie } });
    cookie = [...headers.getSetCookie().map((one) => one.split(';')[0]), cookie].join('; ');
    url = new URL(headers.get('location')!, url);
  }
  return (sameBrowser ? signedIn(started) : visitor()).get(url.pathname + url.search);
}

const accountOf = async (reply) => (await signedIn(reply).get('/api/user/account')).body.data;

it('makes an account, and finds it again', async () => {
  const reply = await signInAs('Ada@Example.com');
  expect(reply.headers.location).toBe('/account');
  const account = await accountOf(reply);
  expect(account).toMatchObject({ name: 'Ada', email: 'ada@example.com', emailVerified: true, hasPassword: false });
  expect((await accountOf(await signInAs('Ada@Example.com'))).id).toBe(account.id);
});

it('joins an account only when both sides have proven the address', async () => {
  const { id } = await Factory.create('user.user', { email: 'both@example.com', emailVerified: true });
  expect((await accountOf(await signInAs('both@example.com'))).id).toBe(id);
  await Factory.create('user.user', { email: 'unproven@example.com', emailVerified: true });
  await signUp({ email: 'squatted@example.com' });
  for (const email of ['unproven@example.com', 'squatted@example.com'])
    expect((await signInAs(email)).headers.location).toMatch(/^\/sign-in\?error=.*not_linked/);
});

it('refuses an answer that another browser asked for', async () => {
  expect((await signInAs('eve@example.com', { sameBrowser: false })).headers.location).toMatch(/^\/sign-in\?error=/);
});

it('leads nowhere off the site', async () => {
  expect((await auth('sign-in/social', { provider: 'oidc', callbackURL: 'https://evil.example/' })).status).toBe(403);
});
