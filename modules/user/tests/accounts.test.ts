import { describe, expect, it } from 'vitest';
import { Factory, useApp } from '@tests/kit';
import { clock } from '@/lib/core/clock';

const app = useApp({ RATE_LIMIT: 'on' });
const TEAMS = '/api/team/teams';
const password = 'correct horse';

const visitor = () => app.client.with({ origin: app.url });
const signedIn = (reply) => visitor().with({ cookie: reply.headers['set-cookie'][0].split(';')[0] });
const signUp = (values) =>
  visitor().post('/api/auth/sign-up/email', {
    name: 'Ada',
    email: `${crypto.randomUUID()}@example.com`,
    password,
    ...values,
  });
const operators = () => app.sql('SELECT id FROM "User" WHERE operator');

describe('an account', () => {
  it('signs up, out and in again', async () => {
    const made = await signUp({ email: 'Ada@Example.com' });
    expect(made.status).toBe(200);
    expect(made.headers['set-cookie'][0]).toMatch(/HttpOnly.*SameSite=Lax/);
    expect(made.headers['set-cookie'][0]).not.toMatch(/Domain/i);
    const client = signedIn(made);
    expect((await client.get(TEAMS)).status).toBe(200);
    expect((await client.post('/api/auth/sign-out', {})).status).toBe(200);
    expect((await client.get(TEAMS)).status).toBe(401);

    expect(
      (await visitor().post('/api/auth/sign-in/email', { email: 'ada@example.com', password: 'wrong password' }))
        .status,
    ).toBe(401);
    const again = await visitor().post('/api/auth/sign-in/email', { email: 'ADA@example.com', password });
    expect((await signedIn(again).get(TEAMS)).status).toBe(200);
  });

  it('is shared by the products', async () => {
    await signUp({ email: 'both@example.com' });
    const host = new URL(app.running.products.at(-1).url).host;
    const reply = await app.client
      .with({ host, origin: `http://${host}` })
      .post('/api/auth/sign-in/email', { email: 'both@example.com', password });
    expect(reply.status).toBe(200);
  });

  it.each([
    { name: 'a\0b' },
    { name: 'x'.repeat(101) },
    { name: ' ' },
    { name: 5 },
    { email: 'none' },
    { password: 'short' },
    { image: 'javascript:alert(1)' },
  ])('is refused for %j', async (values) => {
    expect((await signUp(values)).status).toBe(400);
  });

  it('is made once when two sign up with one address at the same moment', async () => {
    const replies = await Promise.all([1, 2].map(() => signUp({ email: 'twice@example.com' })));
    expect(replies.map(({ status }) => status).sort((a, b) => a - b)).toEqual([200, 422]);
  });

  it('cannot be signed out from another site', async () => {
    const client = signedIn(await signUp());
    expect((await client.with({ origin: 'https://evil.example' }).post('/api/auth/sign-out', {})).status).toBe(403);
  });

  it('is out once its session has expired', async () => {
    const { user } = await Factory.member('user');
    expect(
      (await app.client.with({ cookie: await Factory.sessionCookie(user, new Date(Date.now() - 1000)) }).get(TEAMS))
        .status,
    ).toBe(401);
  });

  it('sees itself and the current team, and cannot be written to', async () => {
    const [client, stranger] = [await app.client.as('owner'), await app.client.as('owner')];
    const mate = await app.client.as('viewer', client.team);
    const { body, text } = await client.get('/api/user/users?orderBy=createdAt');
    expect(body.data.map(({ id }) => id)).toEqual([client.user.id, mate.user.id]);
    expect(text).not.toContain('operator');
    expect((await client.get(`/api/user/users/${stranger.user.id}`)).status).toBe(404);
    expect((await client.patch(`/api/user/users/${client.user.id}`, { operator: true })).status).toBe(403);
  });
});

describe('the operator', () => {
  const offer = async () => /token=(\S+)/.exec((await app.running.notices(false)).join('\n'))?.[1];
  const claim = (client, token) => client.post('/api/user/operator/claim', { token });

  it('is not whoever signs up first, or asks to be', async () => {
    await signUp({ operator: true });
    await signedIn(await signUp()).post('/api/auth/update-user', { operator: true });
    expect(await operators()).toEqual([]);
  });

  it('cannot be claimed with a wrong or old token', async () => {
    const [client, token] = [await app.client.as('user'), await offer()];
    expect((await claim(app.client, token)).status).toBe(401);
    expect((await claim(client, 'guess')).status).toBe(403);
    const restore = clock.use(() => new Date(Date.now() + 25 * 3_600_000));
    expect((await claim(client, token).finally(restore)).status).toBe(403);
    expect(JSON.stringify(await app.sql('SELECT * FROM "UserVerification"'))).not.toContain(token);
  });

  it('is claimed by exactly one person', async () => {
    const claims = [
      [await app.client.as('user'), await offer()],
      [await app.client.as('user'), await offer()],
    ];
    const replies = await Promise.all(claims.map(([client, token]) => claim(client, token)));
    expect(replies.map(({ status }) => status).sort((a, b) => a - b)).toEqual([200, 403]);
    expect(await operators()).toHaveLength(1);
    expect(await offer()).toBeUndefined();
  });
});

it('limits attempts to sign in, whatever address the caller claims', async () => {
  const attempt = (n) =>
    visitor()
      .with({ 'x-forwarded-for': `10.0.0.${n}`, 'x-nexus-client-address': `10.0.0.${n}` })
      .post('/api/auth/sign-in/email', {});
  const replies = [];
  for (let n = 0; n < 101; n++) replies.push(await attempt(n));
  expect([replies[0].status, replies[100].status]).toEqual([400, 429]);
  expect(Number(replies[100].headers['retry-after'])).toBeGreaterThan(0);
});
