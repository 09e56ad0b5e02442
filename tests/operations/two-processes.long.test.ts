import { globSync, readFileSync, statSync } from 'node:fs';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { useApp } from '@tests/kit';
import { ROOT } from '../kit/files.js';
import { listen } from '@tests/kit/events';
import { HttpClient } from '@tests/kit/http-client';
import { startServer } from '@tests/kit/processes';

const app = useApp({ RATE_LIMIT: 'on' });
let second: Awaited<ReturnType<typeof startServer>>;
beforeAll(async () => void (second = await startServer(ROOT, { DATABASE_URL: app.databaseUrl, RATE_LIMIT: 'on' })));
afterAll(() => second.stop());

const there = ({ headers }) => new HttpClient(second.url, { ...headers, origin: second.url });
const CONTACTS = '/api/clients/contacts';

it('puts a removed member, a revoked key and a suspended user out on the other process', async () => {
  const [owner, operator] = [await app.client.as('owner'), await app.client.as('operator')];
  const [member, user] = [await app.client.as('member', owner.team), await app.client.as('member', owner.team)];
  const key = await app.client.asKey('member', owner.team);
  const statuses = () => Promise.all([member, key, user].map(async (one) => (await there(one).get(CONTACTS)).status));
  expect(await statuses()).toEqual([200, 200, 200]);
  await owner.delete(`/api/team/members/${member.user.id}`);
  await owner.delete(`/api/team/api-keys/${key.key.id}`);
  await operator.patch(`/api/user/operator/users/${user.user.id}`, { suspended: true });
  // Well short of the ten seconds after which the cache would forget by itself.
  await expect.poll(statuses, { timeout: 5000 }).toEqual([403, 401, 401]);
});

it('tells a screen on one process of a change on the other', async () => {
  const client = await app.client.as('member');
  using stream = await listen(there(client), 'clients.contact');
  await client.post(CONTACTS, { name: 'Ada' });
  await expect.poll(stream.heard).toContain('clients.contact');
});

it('counts attempts to sign in across both', async () => {
  const here = app.client.with({ origin: app.url });
  const statuses = [];
  for (let at = 0; at < 11; at++) {
    const body = { email: at % 2 ? 'ADA@example.com' : 'ada@example.com', password: 'a wrong one' };
    statuses.push((await (at % 2 ? here : there(here)).post('/api/auth/sign-in/email', body)).status);
  }
  expect(statuses).toEqual([...Array(10).fill(401), 429]);
});

it('sends a page with its policy and the usual headers', async () => {
  const { headers } = await there(app.client).get('/sign-in');
  expect(headers).toMatchObject({
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
    'referrer-policy': 'same-origin',
  });
  const policy = headers['content-security-policy'];
  expect(policy).toMatch(/default-src 'self'.*object-src 'none'.*frame-ancestors 'none'/);
  expect(policy).toMatch(/script-src 'self'( 'sha256-[^']+')+;/);
});

it('gives no product the code of another', async () => {
  const [built] = globSync(`${ROOT}/dist/builds/*/client/chunks.json`).sort(
    (a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs,
  );
  const chunks = JSON.parse(readFileSync(built, 'utf8'));
  for (const { url, modules } of app.running.products) {
    // The service worker lists every script that a product's pages can load.
    const { text } = await there(app.client)
      .with({ host: new URL(url).host })
      .get('/api/pwa/worker');
    const held = new Set(chunks.filter(({ file }) => text.includes(file)).flatMap(({ holds }) => holds));
    expect([held.has('user'), [...held.difference(modules)]]).toEqual([true, []]);
  }
});
