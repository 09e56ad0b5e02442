import { describe, expect, it } from 'vitest';
import { MembershipService, TeamService } from '@modules/team';
import { Factory, useApp } from '@tests/kit';
import { unwrap } from '@/lib/api/service-response';
import { asSystem, runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { signals } from '@/lib/core/signals';
import { slugOf } from '../src/domain/slug.js';

const app = useApp();
const TEAMS = '/api/team/teams';
const KEYS = '/api/team/api-keys';

describe('a team', () => {
  it('belongs at once to whoever made it, and to nobody else', async () => {
    const [user, stranger] = [await app.client.as('user'), await app.client.as('owner')];
    expect((await user.with({ 'x-team': stranger.team.id }).get(KEYS)).status).toBe(403);
    const made = await user.post(TEAMS, { name: ' Café Zürich ' });
    expect(made.status).toBe(201);
    expect(made.body.data).toMatchObject({ name: 'Café Zürich', slug: 'cafe-zurich' });
    expect((await user.with({ 'x-team': made.body.data.id }).post(KEYS, { name: 'K', role: 'owner' })).status).toBe(
      201,
    );
    expect((await user.get(TEAMS)).body.data).toEqual([made.body.data]);
    expect((await stranger.get(`${TEAMS}/${made.body.data.id}`)).status).toBe(404);
  });

  it('gets an address of its own, even when several of one name are made at once', async () => {
    const user = await app.client.as('user');
    const replies = await Promise.all([1, 2, 3, 4].map(() => user.post(TEAMS, { name: 'Same' })));
    expect(new Set(replies.map(({ body }) => body.data.slug)).size).toBe(4);
  });

  it.each([
    ['日本語', 'team'],
    ["Ada's  Team!", 'adas-team'],
    ['../x', 'x'],
    [`${'a'.repeat(39)} b`, 'a'.repeat(39)],
  ])('called %s is at %s', (name, slug) => {
    expect(slugOf(name)).toBe(slug);
  });

  it('needs a name, and a person', async () => {
    expect((await (await app.client.as('user')).post(TEAMS, { name: ' ' })).body.error.fields).toEqual({
      name: 'Required.',
    });
    expect((await (await app.client.asKey('owner')).post(TEAMS, { name: 'By key' })).status).toBe(403);
  });

  it('cannot be joined by a hand-written query', async () => {
    const [{ actor }, team] = [await Factory.member('user'), await Factory.team()];
    await expect(
      runAs(actor, () => db.teamMembership.create({ data: { teamId: team.id, userId: actor.id, role: 'owner' } })),
    ).rejects.toThrow(/row-level security/);
  });

  it('shuts out a removed member with the commit', async () => {
    const client = await app.client.as('admin');
    expect((await client.get(KEYS)).status).toBe(200);
    const [{ id }] = await app.sql('SELECT id FROM "TeamMembership" WHERE "userId" = $1', [client.user.id]);
    unwrap(await asSystem('a test', () => MembershipService.delete(id)));
    expect((await client.get(KEYS)).status).toBe(403);
  });

  it('takes its rows and keys along when it is deleted', async () => {
    const key = await app.client.asKey('admin');
    await Factory.create('clients.deal', { teamId: key.team.id });
    expect((await key.get(KEYS)).status).toBe(200);
    unwrap(await asSystem('a test', () => TeamService.delete(key.team.id)));
    expect((await key.get(KEYS)).status).toBe(401);
    expect(await app.sql('SELECT FROM "ClientsContact" WHERE "teamId" = $1', [key.team.id])).toEqual([]);
  });
});

describe('a key', () => {
  it('is shown once, stored hashed, and dead when revoked', async () => {
    const admin = await app.client.as('admin');
    const made = await admin.post(KEYS, { name: 'CI', role: 'viewer' });
    expect(made.status).toBe(201);
    const { id, token } = made.body.data;
    const key = app.client.with({ authorization: `Bearer ${token}` });
    expect((await key.get(TEAMS)).body.data).toMatchObject([{ id: admin.team.id }]);
    expect((await admin.get(KEYS)).text).not.toMatch(/token|hash/);
    expect(JSON.stringify(await app.sql('SELECT * FROM "TeamApiKey"'))).not.toContain(token.slice(-20));
    expect((await admin.delete(`${KEYS}/${id}`)).status).toBe(200);
    expect((await key.get(TEAMS)).status).toBe(401);
  });

  it('never gets a role above its maker', async () => {
    const admin = await app.client.asKey('admin');
    expect((await admin.post(KEYS, { name: 'K', role: 'owner' })).status).toBe(403);
    expect((await admin.patch(`${KEYS}/${admin.key.id}`, { role: 'owner' })).status).toBe(400);
    expect((await (await app.client.as('member')).post(KEYS, { name: 'K', role: 'viewer' })).status).toBe(403);
  });

  it('is dead on this process once another has revoked it', async () => {
    const client = await app.client.asKey('admin');
    expect((await client.get(KEYS)).status).toBe(200);
    const heard = new Promise((receive) => signals.subscribe('actors', { receive, missed() {} }));
    await app.sql(`DELETE FROM "TeamApiKey" WHERE id = '${client.key.id}'; NOTIFY nexus, 'actors ${client.key.id}'`);
    await heard;
    expect((await client.get(KEYS)).status).toBe(401);
  });

  it('is not trusted from memory after signals may have been missed', async () => {
    const client = await app.client.asKey('admin');
    expect((await client.get(KEYS)).status).toBe(200);
    const dropped = new Promise((missed) => signals.subscribe('actors', { receive() {}, missed }));
    await app.sql(`DELETE FROM "TeamApiKey" WHERE id = '${client.key.id}';
      SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'LISTEN%'`);
    await dropped;
    expect((await client.get(KEYS)).status).toBe(401);
    await expect.poll(() => signals.live).toBe(true);
  });
});
