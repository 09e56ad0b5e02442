import { expect, it, onTestFinished } from 'vitest';
import { NexicalClient } from '@nexus/sdk';
import { useApp } from '@tests/kit';
import { HookSystem } from '@/lib/modules/hooks';

const app = useApp();
const [ARTISTS, TRACKS] = ['/api/records/artists', '/api/records/tracks'];
const create = (name, more = {}) => ({ method: 'POST', path: ARTISTS, body: { name, ...more } });
const batch = (client, requests) => client.post('/api/batch', { requests });

it('runs calls in order, each seeing the one before, with its own audit entry', async () => {
  const [client, id] = [await app.client.as('admin'), crypto.randomUUID()];
  const requests = [
    create('A', { id }),
    { method: 'patch', path: `${ARTISTS}/${id}?select=name`, body: { name: 'B' } },
    { method: 'POST', path: TRACKS, body: { name: 'T', price: 'EXACT' } },
    { method: 'GET', path: `${ARTISTS}?name=B&select=name&total=true` },
  ];
  const { body } = await client.post(
    '/api/batch',
    JSON.stringify({ requests }).replace('"EXACT"', '123456789123456.12345'),
  );
  expect(body).toMatchObject({
    data: [{ id, name: 'A' }, { id, name: 'B' }, { price: '123456789123456.12345' }, [{ id, name: 'B' }]],
    meta: { calls: [null, null, null, { total: 1 }] },
  });
  expect((await client.get(`${ARTISTS}/${id}/history`)).body.data.map(({ intent }) => intent)).toEqual([
    `PATCH ${ARTISTS}/{id}`,
    `POST ${ARTISTS}`,
  ]);
});

it.each(
  [
    [400, create('')],
    [403, { method: 'POST', path: '/api/records/contracts', body: { terms: 'x' } }],
    [404, { method: 'GET', path: `${ARTISTS}/${crypto.randomUUID()}` }],
    [404, { method: 'GET', path: '/api/nothing' }],
    [405, { method: 'PUT', path: ARTISTS }],
    [409, create('Twice', { id: '11111111-1111-4111-8111-111111111111' })],
    [413, { method: 'POST', path: `/api/library/books/${crypto.randomUUID()}/lend`, body: { a: 'a'.repeat(2000) } }],
    [400, { method: 'GET', path: '/records/artists' }],
    [400, { method: 'POST', path: '/api/batch/', body: { requests: [] } }],
    [400, { method: 'GET', path: `${ARTISTS}/export` }],
    [400, { method: 'POST', path: '/api/auth/sign-out' }],
    [400, null],
  ].map(([status, call]) => [status, call?.path, call]),
)('is undone by a %i from %s, and names it', async (status, _, call) => {
  const [client, heard] = [await app.client.as('member'), []];
  onTestFinished(HookSystem.on('records.artist.created', (event) => heard.push(event)));
  const reply = await batch(client, [
    create('First', { id: '11111111-1111-4111-8111-111111111111' }),
    call,
    create('Last'),
  ]);
  expect([reply.status, reply.body.error.index]).toEqual([status, 1]);
  await HookSystem.settled();
  const logged = await app.sql(`SELECT FROM "AuditEntry" WHERE "teamId" = $1`, [client.team.id]);
  expect([(await client.get(ARTISTS)).body.data, heard, logged]).toEqual([[], [], []]);
});

it('takes 500 calls and no more, once for a key, and from no stranger', async () => {
  const client = (await app.client.asKey('member')).with({ 'idempotency-key': 'once' });
  const calls = (length) => Array.from({ length }, (_, at) => create(`A${at}`));
  expect((await batch(client, calls(501))).body.error.message).toMatch(/At most 500/);
  const [first, again] = [await batch(client, calls(500)), await batch(client, calls(500))];
  expect([again.body, (await client.get(`${ARTISTS}/summary`)).body.data]).toEqual([first.body, [{ count: 500 }]]);
  expect((await batch(app.client, [])).status).toBe(401);
});

it('leaves nothing cached of what it undid', async () => {
  const client = await app.client.as('admin');
  const endpoint = {
    method: 'POST',
    path: '/api/webhooks/endpoints',
    body: { url: 'https://example.com/', events: ['records.artist.*'] },
  };
  expect((await batch(client, [endpoint, create('A'), create('')])).body.error.index).toBe(2);
  expect((await client.post(ARTISTS, { name: 'B' })).status).toBe(201);
  expect((await client.get('/api/webhooks/deliveries')).body.data).toEqual([]);
});

it('is made of ordinary calls in the SDK', async () => {
  const api = new NexicalClient({ baseUrl: `${app.url}/api`, token: (await app.client.asKey('member')).token });
  const [made, page] = await api.batch(({ records }) => [
    records.artist.create({ name: 'A' }),
    records.artist.list({ total: true }),
  ]);
  expect(page).toEqual({ data: [made], meta: { nextCursor: null, total: 1 } });
  await expect(
    api.batch(({ records }) => [records.artist.create({ name: 'B' }), records.artist.create({ name: '' })]),
  ).rejects.toMatchObject({ code: 'invalid', index: 1 });
  await expect(
    api.batch(({ records }) => [records.artist.create({ name: 'C' }), records.artist.get('')]),
  ).rejects.toThrow('id is required');
  expect(await api.batch([{ method: 'GET', path: `${ARTISTS}/summary` }])).toEqual([[{ count: 1 }]]);
});
