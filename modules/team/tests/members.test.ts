import { describe, expect, it } from 'vitest';
import { Factory, useApp } from '@tests/kit';
import { HookSystem } from '@/lib/modules/hooks';

const app = useApp();
const [INVITATIONS, MEMBERS, CONTACTS] = ['/api/team/invitations', '/api/team/members', '/api/clients/contacts'];

const tokenOf = (reply) => new URL(reply.body.data.url).searchParams.get('token');
const answer = (client, token, given = 'accept') => client.post(`${INVITATIONS}/answer`, { token, answer: given });
const rolesIn = async ({ id }) =>
  (await app.sql('SELECT role FROM "TeamMembership" WHERE "teamId" = $1 ORDER BY "createdAt"', [id])).map(
    ({ role }) => role,
  );

describe('an invitation', () => {
  async function invited(role = 'viewer') {
    const [admin, guest] = [await app.client.as('admin'), await app.client.as('user')];
    const sent = await admin.post(INVITATIONS, { email: ` ${guest.user.email.toUpperCase()} `, role });
    return { admin, guest, id: sent.body.data.id, token: tokenOf(sent) };
  }

  it('is accepted once, by its own address alone, and tells who sent it', async () => {
    const { admin, guest, token } = await invited();
    expect((await answer(await app.client.as('user'), token)).status).toBe(403);
    expect((await answer(guest, token)).body.data.id).toBe(admin.team.id);
    expect((await answer(guest, token)).status).toBe(404);
    const inTeam = guest.with({ 'x-team': admin.team.id });
    expect([(await inTeam.get(CONTACTS)).status, (await inTeam.post(CONTACTS, { name: 'A' })).status]).toEqual([
      200, 403,
    ]);
    await HookSystem.settled();
    expect((await admin.get('/api/notifications/notifications')).body.data[0].title).toContain('joined');
    expect((await admin.post(INVITATIONS, { email: guest.user.email })).status).toBe(409);
  });

  it('can be declined', async () => {
    const { admin, guest, token } = await invited();
    expect((await answer(guest, token, 'decline')).status).toBe(200);
    expect([await rolesIn(admin.team), (await admin.get(INVITATIONS)).body.data]).toEqual([['admin'], []]);
  });

  it('expires, and is sent again with a new link', async () => {
    const { admin, guest, id, token } = await invited();
    await app.sql('UPDATE "TeamInvitation" SET "expiresAt" = now() - interval \'1 second\' WHERE id = $1', [id]);
    expect((await answer(guest, token)).body.error.message).toContain('expired');
    const fresh = tokenOf(await admin.post(`${INVITATIONS}/${id}/resend`));
    expect([(await answer(guest, token)).status, (await answer(guest, fresh)).status]).toEqual([404, 200]);
  });

  it('falls with the rights of who sent it', async () => {
    const { admin, guest, token } = await invited('admin');
    await (await app.client.as('owner', admin.team)).patch(`${MEMBERS}/${admin.user.id}`, { role: 'member' });
    expect((await answer(guest, token)).status).toBe(404);
  });
});

it('lets nobody give a role above their own, or touch someone above them', async () => {
  const owner = await app.client.as('owner');
  const member = await app.client.as('member', owner.team);
  await app.client.as('owner', owner.team);
  for (const admin of [await app.client.as('admin', owner.team), await app.client.asKey('admin', owner.team)]) {
    const replies = [
      await admin.post(INVITATIONS, { email: 'new@example.com', role: 'owner' }),
      await admin.post('/api/team/api-keys', { name: 'Key', role: 'owner' }),
      await admin.patch(`${MEMBERS}/${member.user.id}`, { role: 'owner' }),
      await admin.patch(`${MEMBERS}/${owner.user.id}`, { role: 'viewer' }),
      await admin.delete(`${MEMBERS}/${owner.user.id}`),
      await admin.post('/api/team/transfer', { userId: member.user.id }),
      await admin.delete(`/api/team/teams/${owner.team.id}`),
      await member.delete(`${MEMBERS}/${owner.user.id}`),
    ];
    expect(replies.map(({ status }) => status)).toEqual(replies.map(() => 403));
  }
  expect(await rolesIn(owner.team)).toEqual(['owner', 'member', 'owner', 'admin']);
});

it.each([
  ['leave', (self) => self.delete(`${MEMBERS}/${self.user.id}`)],
  ['step down', (self) => self.patch(`${MEMBERS}/${self.user.id}`, { role: 'member' })],
  ['remove each other', (self, other) => self.delete(`${MEMBERS}/${other.user.id}`)],
  ['delete their accounts', (self) => self.post('/api/user/account/delete', { confirmation: self.user.email })],
])('keeps an owner when both %s at once', async (_, go) => {
  for (let round = 0; round < 5; round++) {
    const first = await app.client.as('owner');
    const second = await app.client.as('owner', first.team);
    await app.client.as('viewer', first.team);
    const replies = await Promise.all([go(first, second), go(second, first)]);
    expect(replies.filter(({ status }) => status === 200)).toHaveLength(1);
    expect((await rolesIn(first.team)).filter((role) => role === 'owner')).toHaveLength(1);
  }
});

it('transfers a team', async () => {
  const owner = await app.client.as('owner');
  const heir = await app.client.as('viewer', owner.team);
  expect((await owner.post('/api/team/transfer', { userId: (await app.client.as('owner')).user.id })).status).toBe(404);
  await owner.post('/api/team/transfer', { userId: heir.user.id });
  expect(await rolesIn(owner.team)).toEqual(['admin', 'owner']);
});

it('deletes a team with every row of it, and no other’s', async () => {
  const [owner, other] = [await app.client.as('owner'), await app.client.as('owner')];
  for (const client of [owner, other]) {
    const contactId = (await client.post(CONTACTS, { name: 'Ada' })).body.data.id;
    await client.post('/api/clients/deals', { title: 'Deal', amount: '1', contactId });
  }
  const key = await app.client.asKey('admin', owner.team);
  expect((await key.get(CONTACTS)).status).toBe(200);
  expect((await other.delete(`/api/team/teams/${owner.team.id}`)).status).toBe(404);
  expect((await owner.delete(`/api/team/teams/${owner.team.id}`)).status).toBe(200);
  const tables = await app.sql("SELECT table_name FROM information_schema.columns WHERE column_name = 'teamId'");
  for (const { table_name: table } of tables)
    expect(await app.sql(`SELECT * FROM "${table}" WHERE "teamId" = $1`, [owner.team.id])).toEqual([]);
  expect([(await owner.get(CONTACTS)).status, (await key.get(CONTACTS)).status]).toEqual([403, 401]);
  expect((await other.get('/api/clients/deals')).body.data).toHaveLength(1);
});

it('closes a suspended team to its members and keys, until it is restored', async () => {
  const team = await Factory.team({ name: 'Dubious Ltd' });
  const [operator, ...clients] = [
    await app.client.as('operator'),
    await app.client.as('owner', team),
    await app.client.asKey('admin', team),
  ];
  const statuses = () => Promise.all(clients.map(async (client) => (await client.get(CONTACTS)).status));
  expect(await statuses()).toEqual([200, 200]);
  expect((await operator.get('/api/team/operator/teams?search=dubious')).body.data).toMatchObject([{ members: 1 }]);
  await operator.patch(`/api/team/operator/teams/${team.id}`, { suspended: true });
  expect(await statuses()).toEqual([403, 401]);
  await operator.patch(`/api/team/operator/teams/${team.id}`, { suspended: false });
  expect(await statuses()).toEqual([200, 200]);
});
