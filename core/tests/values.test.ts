import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { useApp } from '@tests/kit';
import { runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';

process.env.TZ = 'Pacific/Auckland';
const app = useApp();
const BOOKS = '/api/library/books';
let client;

beforeAll(async () => void (client = await app.client.as('admin')));

const text = fc.string({ unit: 'binary', maxLength: 30 }).filter((value) => !value.includes('\0'));
const moment = fc.date({
  min: new Date('0001-01-01T00:00:00Z'),
  max: new Date('9999-12-31T23:59:59.999Z'),
  noInvalidDate: true,
});
const digits = (most) => fc.bigInt(0n, 10n ** BigInt(most) - 1n);
const decimal = fc
  .tuple(fc.boolean(), digits(35), digits(30))
  .map(([minus, whole, part]) =>
    `${minus && whole + part > 0n ? '-' : ''}${whole}.${String(part).padStart(30, '0')}`.replace(/\.?0*$/, ''),
  );
const key = fc.oneof(fc.constantFrom('$type', 'value', 'toJSON', '__proto__', 'set', 'constructor'), text);
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    text,
    fc.integer(),
    fc.boolean(),
    fc.constantFrom('DateTime', 'Decimal', 'null', '2027-01-01T00:00:00.000Z', 0.1),
    fc.array(fc.option(tie('json')), { maxLength: 3 }),
    fc.dictionary(key, tie('json'), { maxKeys: 3, noNullPrototype: true }),
  ),
}));

const TYPES = {
  blurb: text,
  pages: fc.integer(),
  sold: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(String),
  weight: fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => !Object.is(value, -0)),
  price: decimal,
  inPrint: fc.boolean(),
  publishedOn: moment.map((time) => time.toISOString().slice(0, 10)),
  dueAt: moment.map((time) => time.toISOString()),
  format: fc.constantFrom('paperback', 'hard-cover', 'e-book', '1st edition'),
  details: json,
};

it.each(Object.entries(TYPES))('%s comes back as it was written, and is found by it', async (field, values) => {
  await fc.assert(
    fc.asyncProperty(values, fc.option(values), async (first, second) => {
      const made = await client.post(BOOKS, { title: 'T', [field]: first });
      expect(made.status, made.text).toBe(201);
      expect(made.body.data[field]).toEqual(first);
      const { id } = made.body.data;
      if (field !== 'details')
        expect((await client.get(`${BOOKS}?${new URLSearchParams({ id, [field]: first })}`)).body.data).toEqual([
          made.body.data,
        ]);
      await client.patch(`${BOOKS}/${id}`, { [field]: second });
      expect((await client.get(`${BOOKS}/${id}`)).body.data[field]).toEqual(second);
    }),
    { seed: 11, numRuns: 60 },
  );
});

it.each([
  { $type: 'DateTime', value: 'x' },
  { $type: 'Param', value: { name: '%1' } },
  { prisma__type: 'param' },
  { set: 1 },
  [],
  'null',
  1e300,
])('keeps the JSON %j as data', async (details) => {
  const { id } = (await client.post(BOOKS, { title: 'T', details })).body.data;
  expect((await client.get(`${BOOKS}/${id}`)).body.data.details).toEqual(details);
  expect((await client.patch(`${BOOKS}/${id}`, { details })).body.data.details).toEqual(details);
});

describe('exact numbers', () => {
  it.each([
    '{"title":"T","price":"123456789123456.12345","sold":"9007199254740993"}',
    '{"title":"T","price":123456789123456.12345,"sold":9007199254740993}',
  ])('survive %s', async (body) => {
    const { data } = (await client.post(BOOKS, body)).body;
    expect(data).toMatchObject({ price: '123456789123456.12345', sold: '9007199254740993' });
    expect(await app.sql('SELECT price::text, sold::text FROM "LibraryBook" WHERE id = $1', [data.id])).toEqual([
      { price: data.price, sold: data.sold },
    ]);
    expect(
      (await client.get(`${BOOKS}?id=${data.id}&sold.gt=9007199254740992&price.lt=123456789123456.12346`)).body.data,
    ).toHaveLength(1);
  });

  it.each([
    { sold: '9223372036854775808' },
    { sold: '1.5' },
    { price: '1e35' },
    { price: 'NaN' },
    { dueAt: '2027-01-01T10:00:00' },
    { dueAt: '9999-12-31T23:00:00-05:00' },
  ])('refuses %j', async (values) => {
    const reply = await client.post(BOOKS, { title: 'T', ...values });
    expect([reply.status, Object.keys(reply.body.error.fields)]).toEqual([400, Object.keys(values)]);
  });
});

it('counts an emoji as one character', async () => {
  expect((await client.post(BOOKS, { title: '📚'.repeat(255) })).status).toBe(201);
  expect((await client.post(BOOKS, { title: '📚'.repeat(256) })).status).toBe(400);
});

it('serves models and fields that are named like keywords, with their defaults', async () => {
  const group = (await client.post('/api/library/groups', {})).body.data;
  expect(group.select).toBe('it\'s; a \\ "default"');
  const order = (await client.post('/api/library/orders', { class: 'first', groupId: group.id })).body.data;
  const defaults = { default: '9007199254740993', from: '123456789123456.12345', take: 1, case: 'hard-cover' };
  expect(order).toMatchObject({ ...defaults, when: expect.stringMatching(/Z$/) });
  expect(order.then).toEqual({ list: [1] });
  expect(
    (await client.get('/api/library/orders?class=first&take.eq=1&take=5&orderBy=default,case:desc&include=group')).body
      .data,
  ).toEqual([{ ...order, group }]);

  // The database has the same defaults, for a write that bypasses the service.
  const direct = await runAs(client.actor, () => db.libraryOrder.create({ data: { class: 'direct' } }));
  const directGroup = await runAs(client.actor, () => db.libraryGroup.create({ data: {} }));
  expect((await client.get(`/api/library/orders/${direct.id}`)).body.data).toMatchObject(defaults);
  expect(directGroup.select).toBe(group.select);
});

it('pluralises, and keeps two models of one name apart', async () => {
  expect((await client.post('/api/library/people', { name: 'P' })).status).toBe(201);
  expect((await client.post('/api/library/publishers', { name: 'Same' })).status).toBe(201);
  expect((await client.get('/api/clients/companies')).body.data).toEqual([]);
});
