import { TOTP, URI } from 'otpauth';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Factory, useApp } from '@tests/kit';
import { platform, setPlatform } from '@/lib/core/platform';
import { HookSystem } from '@/lib/modules/hooks';
import { newAddress, password, visitorOf } from './visitor.js';

const app = useApp();
const { signedIn, signUp, signIn } = visitorOf(app);
const ACCOUNT = '/api/user/account';

async function person() {
  const email = newAddress();
  const made = await signUp({ email });
  return Object.assign(signedIn(made), { email, id: made.body.user.id });
}

it('keeps a profile, and refuses what is no zone or language', async () => {
  const client = await person();
  const profile = { name: 'Ada L.', locale: 'en-GB', timeZone: 'Pacific/Auckland' };
  await client.patch(ACCOUNT, profile);
  expect((await client.get(ACCOUNT)).body.data).toMatchObject(profile);
  const { error } = (await client.patch(ACCOUNT, { locale: 'no such', timeZone: 'Mars/Olympus', operator: true })).body;
  expect(Object.keys(error.fields).sort()).toEqual(['locale', 'operator', 'timeZone']);
});

it('ends one session from another, but not a stranger’s', async () => {
  const [here, stranger] = [await person(), await person()];
  const there = signedIn(await signIn(here.email));
  const { id } = (await there.get(`${ACCOUNT}/sessions`)).body.data.find(({ current }) => current);
  expect((await stranger.delete(`${ACCOUNT}/sessions/${id}`)).status).toBe(404);
  expect((await here.delete(`${ACCOUNT}/sessions/${id}`)).status).toBe(200);
  expect([(await here.get(ACCOUNT)).status, (await there.get(ACCOUNT)).status]).toEqual([200, 401]);
});

it('asks for a second factor, and takes each backup code once', async () => {
  const client = await person();
  const { totpURI, backupCodes } = (await client.post('/api/auth/two-factor/enable', { password })).body;
  await client.post('/api/auth/two-factor/verify-totp', { code: (URI.parse(totpURI) as TOTP).generate() });
  const withCode = async (route, code) => {
    const half = signedIn(await signIn(client.email));
    expect((await half.get(ACCOUNT)).status).toBe(401);
    return (await half.post(`/api/auth/two-factor/${route}`, { code })).status;
  };
  expect(await withCode('verify-totp', 'abcdef')).toBe(401);
  expect(await withCode('verify-backup-code', backupCodes[0])).toBe(200);
  expect(await withCode('verify-backup-code', backupCodes[0])).toBe(401);
  expect(JSON.stringify(await app.sql('SELECT * FROM "UserTwoFactor"'))).not.toContain(backupCodes[1]);

  const start = () => HookSystem.filter('platform.starting', {});
  const usual = platform();
  await start();
  setPlatform({ ...usual, secret: 'another'.repeat(5) });
  onTestFinished(() => setPlatform(usual));
  const { message } = await start().catch((error) => error);
  expect(message).toMatch(/^NEXUS_SECRET has changed/);
  await app.sql(message.split('with: ')[1]);
  await start();
});

describe('a personal token', () => {
  async function issued() {
    const client = await app.client.as('member');
    const { id, token } = (await client.post('/api/user/tokens', { name: 'Script', expiresInDays: 1 })).body.data;
    return { client, id, token, script: app.client.with({ authorization: `Bearer ${token}` }) };
  }

  it('acts as its owner in their teams, until it is revoked', async () => {
    const { client, id, token, script } = await issued();
    const inTeam = (team) => script.with({ 'x-team': team.id }).get('/api/clients/contacts');
    expect([(await inTeam(client.team)).status, (await inTeam(await Factory.team())).status]).toEqual([200, 403]);
    expect(JSON.stringify(await app.sql('SELECT * FROM "UserToken"'))).not.toContain(token);
    await client.delete(`/api/user/tokens/${id}`);
    expect((await inTeam(client.team)).status).toBe(401);
  });

  it('expires', async () => {
    const { id, script } = await issued();
    await app.sql('UPDATE "UserToken" SET "expiresAt" = now() - interval \'1 second\' WHERE id = $1', [id]);
    expect((await script.get(ACCOUNT)).status).toBe(401);
  });

  it('cannot make another, see sessions, or delete the account', async () => {
    const { client, script } = await issued();
    const exported = async (who) => Object.keys((await who.get(`${ACCOUNT}/export`)).body);
    expect(new Set(await exported(client)).difference(new Set(await exported(script)))).toEqual(new Set(['sessions']));
    expect((await script.post('/api/user/tokens', { name: 'More' })).status).toBe(403);
    expect((await script.post(`${ACCOUNT}/delete`, { confirmation: client.user.email })).status).toBe(403);
  });
});

describe('leaving', () => {
  it('exports what is one’s own, and no secret', async () => {
    const client = await person();
    await client.post('/api/team/teams', { name: 'Mine' });
    await client.post('/api/user/tokens', { name: 'Script' });
    const { body, text } = await client.get(`${ACCOUNT}/export`);
    expect(body).toMatchObject({
      account: { email: client.email },
      teams: [{ name: 'Mine' }],
      'user.token': [{ name: 'Script' }],
    });
    expect(text).not.toMatch(/"(hash|password|token)"/);
  });

  it('takes the password, and leaves no trace of the address', async () => {
    const client = await person();
    const team = (await client.post('/api/team/teams', { name: 'Mine' })).body.data;
    expect((await client.post(`${ACCOUNT}/delete`, { confirmation: 'wrong' })).status).toBe(400);
    expect((await client.post(`${ACCOUNT}/delete`, { confirmation: password })).status).toBe(200);
    expect([(await client.get(ACCOUNT)).status, (await signIn(client.email)).status]).toEqual([401, 401]);
    expect(await app.sql('SELECT id FROM "Team" WHERE id = $1', [team.id])).toEqual([]);
    for (const { tablename } of await app.sql("SELECT tablename FROM pg_tables WHERE schemaname = 'public'"))
      expect(await app.sql(`SELECT * FROM "${tablename}" t WHERE t::text LIKE $1`, [`%${client.email}%`])).toEqual([]);
  });

  it('is refused to the last owner of a team that others are in', async () => {
    const client = await person();
    await app.client.as('member', (await client.post('/api/team/teams', { name: 'Ours' })).body.data);
    const { error } = (await client.post(`${ACCOUNT}/delete`, { confirmation: password })).body;
    expect(error.message).toContain('last owner of Ours');
    expect((await client.get(ACCOUNT)).status).toBe(200);
  });
});

it('lets an operator, and nobody else, find, suspend and restore a user', async () => {
  const [operator, client] = [await app.client.as('operator'), await person()];
  const search = `/api/user/operator/users?search=${client.email.toUpperCase()}`;
  expect((await client.get(search)).status).toBe(403);
  expect((await operator.get(search)).body.data).toMatchObject([{ id: client.id }]);
  await operator.patch(`/api/user/operator/users/${client.id}`, { suspended: true });
  expect([(await client.get(ACCOUNT)).status, (await signIn(client.email)).body.code]).toEqual([
    401,
    'ACCOUNT_SUSPENDED',
  ]);
  await operator.patch(`/api/user/operator/users/${client.id}`, { suspended: false });
  expect((await signIn(client.email)).status).toBe(200);
});
