import { expect, it } from 'vitest';
import { ended, useApp, useWorker } from '@tests/kit';

const app = useApp();
useWorker();

/** More than one batch. */
const filler = (line) => Array.from({ length: 5100 }, (_, n) => line(n)).join('\n');

async function run(path, file) {
  const client = await app.client.as('admin');
  const { body } = await client.with({ 'content-type': 'text/csv' }).post(`/api${path}/import`, file);
  const job = body.error ? { error: body.error.message } : await ended({ id: body.data.jobId });
  return { ...job, find: async (query) => (await client.get(`/api${path}?${query}`)).body.data };
}

it('lets the last line settle how the first is read', async () => {
  const file = `title;price;publishedOn\nFirst;1.234;01/02/2027\n${filler((n) => `${n};;`)}\nLäst;1,5;02/13/2027`;
  const { result, find } = await run('/library/books', Buffer.from(file, 'latin1'));
  expect([result, await find('price.gt=0&orderBy=title')]).toMatchObject([
    { created: 5102 },
    [{ title: 'First', price: '1234', publishedOn: '2027-01-02' }, { title: 'Läst' }],
  ]);
});

it('links to rows in earlier and later batches', async () => {
  const { error, find } = await run(
    '/library/people',
    `name,mentor,friends\nFirst,Last,0;Last\n${filler((n) => `${n},,`)}\nLast,First,`,
  );
  const [first, last, zero] = await Promise.all(
    ['First', 'Last', '0'].map(async (name) => (await find(`name=${name}`))[0]),
  );
  expect([error, first.mentorId, first.friendIds, last.mentorId]).toEqual([
    null,
    last.id,
    [zero.id, last.id],
    first.id,
  ]);
});

const ID = crypto.randomUUID();

it.each([
  [
    'an id twice',
    `id,name\n${ID},A\n${filler((n) => `,${n}`)}\n${ID.toUpperCase()},B`,
    'line 5103, column id: An earlier line',
  ],
  [
    'a name that a later row shares',
    `name,mentor\nA,\nB,A\n${filler((n) => `${n},`)}\nA,`,
    'line 3, column mentor: Several',
  ],
  ['a name that no row has', `name,mentor\nA,Nobody\n${filler((n) => `${n},`)}`, 'line 2, column mentor: There is no'],
  ['data under an unknown header', `name,fax\n${filler((n) => `${n},`)}\nA,1`, 'column fax: No field matches'],
  ['an open quote', `name\n${filler(String)}\n"A`, 'line 5102: a quotation mark is never closed'],
  [
    'a broken byte',
    Buffer.from(`name\r\n${'é\r\n'.repeat(40_000)}A`).fill(0xff, 160_006),
    'Line 40002 is not valid UTF-8',
  ],
])('refuses a file with %s far apart, writes nothing, and leaves no dead letter', async (_, file, message) => {
  const { error, find } = await run('/library/people', file);
  expect([error, await find('')]).toEqual([expect.stringContaining(message), []]);
  const operator = await app.client.as('operator');
  const { agents } = (await operator.get('/api/console/overview')).body.data;
  expect(agents.find(({ name }) => name === 'csv.import').dead).toBe(0);
  expect((await operator.get('/api/console/jobs?deadLetters=true')).body.data).toEqual([]);
});

it('takes a repeat with the same key once, and another file with it not at all', async () => {
  const client = (await app.client.as('admin')).with({ 'content-type': 'text/csv', 'idempotency-key': 'one' });
  const send = async (file) => (await client.post('/api/library/people/import', file)).body;
  expect(await send('name\nA')).toEqual(await send('name\nA'));
  expect([(await send('name\nB')).error.code, (await client.get('/api/library/people')).body.data.length]).toEqual([
    'conflict',
    1,
  ]);
});
