import { connect } from 'node:net';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { Factory, useApp } from '@tests/kit';
import { pruneIdempotencyKeys } from '@/lib/api/idempotency';
import { clock } from '@/lib/core/clock';

const app = useApp({ CORS_ORIGINS: 'https://friend.example' });
const CONTACTS = '/api/clients/contacts';
const DEALS = '/api/clients/deals';
const NOBODY = '00000000-0000-4000-8000-000000000000';
let admin, contact;

beforeAll(async () => {
  admin = await app.client.as('admin');
  contact = await Factory.create('clients.contact', { teamId: admin.team.id });
});

describe('a row', () => {
  it('is created, read, changed and deleted', async () => {
    const created = await admin.post(CONTACTS, { name: 'Ada', email: '', companyId: ' ' });
    expect(created.status).toBe(201);
    const { id } = created.body.data;
    expect(id).toMatch(/^[0-9a-f]{8}-[0-9a-f]{4}-7/);
    expect(created.body.data).toMatchObject({
      name: 'Ada',
      email: null,
      companyId: null,
      stage: 'lead',
      score: 0,
      version: 1,
      teamId: admin.team.id,
    });
    expect((await admin.get(`${CONTACTS}/${id.toUpperCase()}`)).body).toEqual(created.body);
    expect((await admin.patch(`${CONTACTS}/${id}`, { score: 5 })).body.data).toMatchObject({
      name: 'Ada',
      score: 5,
      version: 2,
    });
    expect((await admin.delete(`${CONTACTS}/${id}`)).body).toEqual({ success: true, data: { id } });
    expect((await admin.get(`${CONTACTS}/${id}`)).status).toBe(404);
  });

  it('takes any UUID as its id, once in each team', async () => {
    const id = crypto.randomUUID();
    expect((await admin.post(CONTACTS, { id, name: 'A' })).status).toBe(201);
    expect((await admin.post(CONTACTS, { id, name: 'B' })).body.error).toMatchObject({
      code: 'duplicate',
      fields: { id: expect.any(String) },
    });
    expect((await (await app.client.as('member')).post(CONTACTS, { id, name: 'C' })).status).toBe(201);
  });

  it('lets one of several edits of one version through', async () => {
    const { id } = await Factory.create('clients.contact', { teamId: admin.team.id });
    const replies = await Promise.all(
      [1, 2, 3, 4, 5].map((score) => admin.patch(`${CONTACTS}/${id}`, { score, version: 1 })),
    );
    expect(replies.map(({ body }) => body.error?.code ?? 'ok').sort((a, b) => a.localeCompare(b))).toEqual([
      'ok',
      'stale',
      'stale',
      'stale',
      'stale',
    ]);
  });

  it('is unique within its team, and is kept while referred to', async () => {
    expect((await admin.post('/api/clients/companies', { name: 'Acme' })).status).toBe(201);
    const again = await admin.post('/api/clients/companies', { name: 'Acme' });
    expect([again.status, again.body.error.fields]).toEqual([409, { name: 'Another company has this name.' }]);
    expect((await (await app.client.as('member')).post('/api/clients/companies', { name: 'Acme' })).status).toBe(201);

    const deal = await Factory.create('clients.deal', { teamId: admin.team.id });
    const refused = await admin.delete(`${CONTACTS}/${deal.contactId}`);
    expect([refused.status, refused.body.error]).toMatchObject([
      409,
      { code: 'referenced', message: expect.stringContaining('deals') },
    ]);
  });
});

describe('bad input', () => {
  const deal = (more) => () => ({ title: 'T', amount: '1', contactId: contact.id, ...more });
  const nested = (depth) => `{"name":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`;

  it.each([
    ['malformed JSON', CONTACTS, '{"name": ', /not valid JSON/],
    ['a list for a body', CONTACTS, '[]', /must be a JSON object/],
    ['null for a body', CONTACTS, 'null', /must be a JSON object/],
    ['no body', CONTACTS, undefined, /name: Required/],
    ['bytes that are no UTF-8', CONTACTS, Buffer.from('{"name":"\xe9"}', 'latin1'), /UTF-8/],
    ['a wrong type', CONTACTS, { name: 7 }, /name: Must be text/],
    ['a blank name', CONTACTS, { name: '  ' }, /name: Required/],
    ['a long name', CONTACTS, { name: 'x'.repeat(201) }, /name: At most 200/],
    ['an unknown field', CONTACTS, { name: 'A', emial: 'a@b.co' }, /emial: Unknown field. Did you mean `email`/],
    ['a relation by its name', CONTACTS, { name: 'A', company: NOBODY }, /Did you mean `companyId`/],
    ['__proto__', CONTACTS, '{"name":"A","__proto__":{"score":1}}', /__proto__: Unknown field/],
    ['a built-in field', CONTACTS, { name: 'A', createdAt: '2020-01-01T00:00:00Z' }, /createdAt: Cannot be set/],
    ['a readOnly field', DEALS, deal({ won: true }), /won: Cannot be set/],
    ['a NUL', CONTACTS, { name: 'a\0b' }, /name: .*NUL/],
    ['a lone surrogate', CONTACTS, '{"name":"\\ud800"}', /name: .*surrogate/],
    ['an id that is no UUID', CONTACTS, { id: '1', name: 'A' }, /id: .*UUID/],
    ['a link to nothing', CONTACTS, { name: 'A', companyId: NOBODY }, /companyId: There is no such company/],
    ['a number above max', CONTACTS, { name: 'A', score: 101 }, /score: Must be at most 100/],
    ['a number beyond its type', CONTACTS, { name: 'A', score: 2 ** 40 }, /score: .*whole number/],
    ['a number beyond a double', CONTACTS, '{"name":"A","score":1e999}', /score: .*out of range/],
    ['a fraction for an int', CONTACTS, { name: 'A', score: 1.5 }, /score: .*whole number/],
    ['an unknown enum value', CONTACTS, { name: 'A', stage: 'hot' }, /stage: Must be one of: lead, qualified/],
    ['a bad email', CONTACTS, { name: 'A', email: 'a@b' }, /email: Must be an email/],
    [
      'a script for a URL',
      '/api/clients/companies',
      { name: 'A', website: 'javascript:alert(1)' },
      /website: Must be a web address/,
    ],
    ['30 February', DEALS, deal({ closesOn: '2027-02-30' }), /closesOn: Must be a real day/],
    ['a decimal that is none', DEALS, deal({ amount: '1,5' }), /amount: Must be a number/],
    ['a decimal too fine to keep', DEALS, deal({ amount: `0.${'1'.repeat(31)}` }), /amount: Out of range/],
    ['a decimal below min', DEALS, deal({ amount: '-0.000000000000000000001' }), /amount: Must be at least 0/],
    ['64 levels, only for its type', CONTACTS, nested(64), /name: Must be text/],
    ['65 levels', CONTACTS, nested(65), /nested more than 64/],
    ['200,000 levels', CONTACTS, nested(200_000), /nested more than 64/],
  ])('refuses %s', async (_, path, body, message) => {
    const reply = await admin.post(path, typeof body === 'function' ? body() : body);
    expect(reply.status).toBe(400);
    expect(reply.body.error.message).toMatch(message);
  });

  it.each([
    ['/not-a-uuid', /id: .*UUID/],
    ['/%00', /NUL/],
    ['/%zz', /UUID/],
    ['?name=%00', /NUL/],
    ['?nmae=A', /Did you mean `name`/],
    ['?orderby=name', /Did you mean `orderBy`/],
    ['?name.like=A', /no filter `like`/],
    ['?score.contains=1', /no filter `contains`/],
    ['?score=ten', /score: .*whole number/],
    ['?score=1&score=2', /more than once/],
    ['?createdAt.gt=2027-02-30', /createdAt: Must be a real time/],
    ['?take=501', /take: .*1 to 500/],
    ['?skip=-1', /skip: /],
    ['?total=yes', /total: /],
    ['?orderBy=score:up', /asc/],
    ['?orderBy=scroe', /Did you mean `score`/],
    ['?select=emial', /Did you mean `email`/],
    ['?include=compnay', /Did you mean `company`/],
    ['?cursor=nonsense', /cursor: /],
    ['?__proto__.eq=1', /Unknown field/],
    ['?constructor=1', /Unknown field/],
  ])('refuses GET %s', async (rest, message) => {
    const reply = await admin.get(CONTACTS + rest);
    expect(reply.status).toBe(400);
    expect(reply.body.error.message).toMatch(message);
  });

  it('refuses a body over 1 MiB, by its length before any of it has come', async () => {
    const socket = connect(Number(new URL(app.url).port), '127.0.0.1');
    const headers = Object.entries(admin.headers).map(([name, value]) => `${name}: ${value}\r\n`);
    socket.write(
      `POST ${CONTACTS} HTTP/1.1\r\nhost: ${new URL(app.url).host}\r\n${headers.join('')}content-length: ${2 ** 20 + 1}\r\n\r\n`,
    );
    const [first] = await socket.take(1).toArray();
    expect(String(first)).toMatch(/^HTTP\/1.1 413[^]*1 MiB/);
    expect(
      (await admin.with({ 'transfer-encoding': 'chunked' }).post(CONTACTS, { name: 'x'.repeat(2 ** 21) })).status,
    ).toBe(413);
  });

  it('never earns a 500', async () => {
    const key = fc.constantFrom(
      'id',
      'title',
      'amount',
      'closesOn',
      'won',
      'notes',
      'contactId',
      'version',
      'createdAt',
      'take',
      'skip',
      'cursor',
      'orderBy',
      'select',
      'include',
      'search',
    );
    const operator = fc.constantFrom('', '.eq', '.ne', '.in', '.gt', '.lte', '.contains', '.isNull');
    const text = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 8 }),
      fc.constantFrom(
        '',
        'true',
        '1e400',
        '1e-999',
        '-0',
        '0000-01-01',
        '9999-12-31T23:59:59-23:00',
        NOBODY,
        '%',
        '\\',
        'title',
      ),
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(key, operator, text), { maxLength: 2 }),
        fc.dictionary(key, fc.oneof(text, fc.jsonValue({ maxDepth: 1 })), { maxKeys: 2 }),
        async (filters, body) => {
          const query = new URLSearchParams(filters.map(([name, test, value]) => [name + test, value]));
          const replies = [await admin.get(`${DEALS}?${query}`), await admin.post(DEALS, deal(body)())];
          expect(replies.filter(({ status, text: sent }) => status >= 500 || /prisma|\.ts:\d/i.test(sent))).toEqual([]);
        },
      ),
      { seed: 7, numRuns: 400 },
    );
  });
});

describe('who may call', () => {
  it.each([
    ['viewer', [200, 403, 403, 403, 403]],
    ['member', [200, 201, 200, 403, 200]],
    ['admin', [200, 201, 200, 200, 200]],
    ['owner', [200, 201, 200, 200, 200]],
  ])('%s', async (role, statuses) => {
    for (const client of [await app.client.as(role, admin.team), await app.client.asKey(role, admin.team)]) {
      const row = `${CONTACTS}/${(await Factory.create('clients.contact', { teamId: admin.team.id })).id}`;
      const replies = [
        await client.get(row),
        await client.post(CONTACTS, { name: 'A' }),
        await client.patch(row, {}),
        await client.delete(row),
        await client.get(DEALS),
      ];
      expect(replies.map(({ status }) => status)).toEqual(statuses);
    }
  });

  it('says what is missing', async () => {
    const key = await app.client.asKey('owner');
    const operator = await app.client.as('operator');
    const cases = [
      [app.client, 401],
      [app.client.with({ authorization: `Bearer ${key.token.slice(0, -2)}` }), 401],
      [admin.with({ authorization: 'Bearer nonsense' }), 401],
      [admin.with({ cookie: `${admin.headers.cookie}x` }), 401],
      [admin.with({ 'x-team': undefined }), 400],
      [admin.with({ 'x-team': 'acme' }), 400],
      [admin.with({ 'x-team': NOBODY }), 403],
      [key.with({ 'x-team': admin.team.id }), 403],
      [key.with({ 'x-team': key.team.id }), 200],
      [operator.with({ 'x-team': admin.team.id }), 403],
    ];
    for (const [client, status] of cases)
      expect((await client.get(CONTACTS)).status, JSON.stringify(client.headers)).toBe(status);
  });

  it.each([undefined, 'null', 'https://evil.example', 'https://friend.example', 'http://localhost:1'])(
    'refuses a cookie write from the origin %s',
    async (origin) => {
      const reply = await admin.with({ origin }).post(CONTACTS, { name: 'Forged' });
      expect([reply.status, reply.body.error.message]).toEqual([403, expect.stringContaining('Origin')]);
    },
  );

  it('opens CORS to the allow-list alone, and never for cookies', async () => {
    const allowed = await app.client.with({ origin: 'https://friend.example' }).send('OPTIONS', CONTACTS);
    expect([allowed.status, allowed.headers['access-control-allow-origin']]).toEqual([204, 'https://friend.example']);
    expect(allowed.headers).not.toHaveProperty('access-control-allow-credentials');
    expect((await app.client.with({ origin: 'https://evil.example' }).get('/api/status')).headers).not.toHaveProperty(
      'access-control-allow-origin',
    );
  });
});

describe('routes', () => {
  it.each([
    ['localhost', 'Daylight', 200],
    ['Meadow.localhost:80', 'Meadow', 404],
    ['harbor.localhost.', 'Harbor', 404],
    ['unknown.example', 'Daylight', 200],
  ])('on %s belong to %s', async (host, product, clients) => {
    expect((await app.client.with({ host }).get('/api/status')).body.data.product).toBe(product);
    expect((await admin.with({ host }).get(CONTACTS)).status).toBe(clients);
    expect((await admin.with({ host }).get('/api/openapi.json')).text.includes(CONTACTS)).toBe(clients === 200);
  });

  it('name their methods', async () => {
    const reply = await admin.send('PUT', CONTACTS, {});
    expect([reply.status, reply.headers.allow]).toEqual([405, 'GET, POST']);
  });
});

describe('Idempotency-Key', () => {
  it('gives every repeat the first answer, even at the same moment', async () => {
    const client = admin.with({ 'idempotency-key': 'once' });
    const replies = await Promise.all([1, 2, 3, 4].map(() => client.post(CONTACTS, { name: 'Once' })));
    expect(new Set(replies.map(({ status, text }) => `${status} ${text}`)).size).toBe(1);
    expect(replies[0].status).toBe(201);
    expect((await admin.get(`${CONTACTS}?name=Once`)).body.data).toHaveLength(1);
    expect((await client.post(CONTACTS, { name: 'Other' })).status).toBe(409);
    const stranger = (await app.client.as('member', admin.team)).with({ 'idempotency-key': 'once' });
    expect((await stranger.post(CONTACTS, { name: 'Once' })).body.data.id).not.toBe(replies[0].body.data.id);
  });

  it('is free again after a failure, and after a day', async () => {
    const client = admin.with({ 'idempotency-key': 'again' });
    expect((await client.post(CONTACTS, {})).status).toBe(400);
    expect((await client.post(CONTACTS, { name: 'First' })).status).toBe(201);
    const restore = clock.use(() => new Date(Date.now() + 25 * 3_600_000));
    expect((await client.post(CONTACTS, { name: 'Second' })).status).toBe(201);
    await pruneIdempotencyKeys().finally(restore);
    expect(await app.sql('SELECT FROM nexus.idempotency')).toHaveLength(1);
  });

  it('keeps no secret in the clear', async () => {
    const { token } = (await admin.with({ 'idempotency-key': 'key' }).post('/api/team/api-keys', { name: 'K' })).body
      .data;
    const kept = await app.sql(`SELECT encode(decode(response, 'base64'), 'escape') FROM nexus.idempotency`);
    expect(JSON.stringify(kept)).not.toContain(token);
  });
});
