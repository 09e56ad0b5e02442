import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { Factory, useApp } from '@tests/kit';

const app = useApp();
const BOOKS = '/api/library/books';
const FORMATS = ['paperback', 'hard-cover', 'e-book', '1st edition'];

async function allPages(client, query) {
  const rows = [];
  for (let cursor = ''; cursor !== null;) {
    const reply = await client.get(`${BOOKS}?${query}&cursor=${cursor}`);
    expect(reply.status, reply.text).toBe(200);
    rows.push(...reply.body.data);
    cursor = reply.body.meta.nextCursor;
  }
  return rows;
}

describe('paging by cursor', () => {
  // Few values for each field, so that ties and NULLs are everywhere.
  const VALUES = {
    blurb: ['', 'a', 'A', 'ä', 'b', `${'long '.repeat(4000)}1`, `${'long '.repeat(4000)}2`],
    pages: [-1, 0, 7],
    sold: ['9007199254740992', '9007199254740993', '-5'],
    weight: [0.1 + 0.2, 0.3, -1e300],
    price: ['123456789123456.12345', '123456789123456.12346', '9', '10'],
    inPrint: [true, false],
    publishedOn: ['0099-12-31', '2027-01-01'],
    dueAt: ['2027-01-01T00:00:00.001Z', '2027-01-01T00:00:00.002Z'],
    format: FORMATS,
  };
  const NUMERIC = ['pages', 'weight', 'inPrint', 'sold'];
  let client;

  beforeAll(async () => {
    client = await app.client.as('member');
    const book = fc.record(
      Object.fromEntries(Object.entries(VALUES).map(([key, values]) => [key, fc.constantFrom(null, ...values)])),
    );
    for (const [at, values] of fc.sample(book, { seed: 3, numRuns: 30 }).entries()) {
      await Factory.create('library.book', {
        ...values,
        teamId: client.team.id,
        title: `T${at % 4}`,
        createdAt: new Date(at % 3).toISOString(),
      });
    }
  });

  it('gives each row exactly once, in the order of the whole list', async () => {
    const sort = fc.tuple(
      fc.constantFrom(...Object.keys(VALUES), 'title', 'createdAt', 'authorId', 'id'),
      fc.constantFrom('asc', 'desc'),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(sort, { maxLength: 3 }), fc.integer({ min: 1, max: 9 }), async (sorts, take) => {
        const query = `orderBy=${sorts.map((one) => one.join(':')).join()}&select=title`;
        const whole = await allPages(client, `${query}&take=500`);
        expect(new Set(whole.map(({ id }) => id)).size).toBe(30);
        expect(await allPages(client, `${query}&take=${take}`)).toEqual(whole);
      }),
      { seed: 5, numRuns: 120 },
    );
  });

  it.each([...NUMERIC, 'format', 'publishedOn'])(
    'sorts %s by value, with NULLs last in both directions',
    async (key) => {
      const rank = (value) => (key === 'format' ? FORMATS.indexOf(value) : key === 'sold' ? BigInt(value) : value);
      const ascending = VALUES[key].toSorted((a, b) => (rank(a) < rank(b) ? -1 : 1));
      for (const [direction, expected] of [
        ['asc', ascending],
        ['desc', ascending.toReversed()],
      ]) {
        const rows = await allPages(client, `orderBy=${key}:${direction}&take=7`);
        expect([...new Set(rows.map((row) => row[key]))]).toEqual([...expected, null]);
      }
    },
  );

  it('refuses a cursor of another sort', async () => {
    const { nextCursor } = (await client.get(`${BOOKS}?take=1`)).body.meta;
    expect((await client.get(`${BOOKS}?orderBy=title&cursor=${nextCursor}`)).body.error.message).toMatch(
      /another `orderBy`/,
    );
  });

  it('goes on when the row that the cursor marks has been deleted', async () => {
    const own = await app.client.as('admin');
    for (const title of ['a', 'b']) await Factory.create('library.book', { teamId: own.team.id, title });
    const { data, meta } = (await own.get(`${BOOKS}?orderBy=title&take=1`)).body;
    await own.delete(`${BOOKS}/${data[0].id}`);
    expect((await own.get(`${BOOKS}?orderBy=title&cursor=${meta.nextCursor}`)).body.data).toMatchObject([
      { title: 'b' },
    ]);
  });
});

describe('filters', () => {
  let client;
  const [RED, BLUE] = [crypto.randomUUID(), crypto.randomUUID()];

  beforeAll(async () => {
    client = await app.client.as('member');
    const teamId = client.team.id;
    for (const id of [RED, BLUE]) await Factory.create('library.tag', { teamId, id });
    for (const values of [
      { title: '100% Élan', pages: 10, format: 'paperback', tagIds: [RED], inPrint: true, details: { a: 1 } },
      { title: 'a_b', pages: 20, format: 'e-book', tagIds: [RED, BLUE], blurb: 'ЖУК', dueAt: '2027-01-01T10:00:00Z' },
      { title: 'a,b\\', pages: null },
    ]) {
      await Factory.create('library.book', { teamId, ...values });
    }
  });

  it.each([
    ['pages=10', ['100% Élan']],
    ['pages.ne=10', ['a_b', 'a,b\\']],
    ['pages.gt=10', ['a_b']],
    ['pages.gte=10&pages.lt=20', ['100% Élan']],
    ['pages.lte=9', []],
    ['pages.in=10,20', ['100% Élan', 'a_b']],
    ['pages.in=', []],
    ['title.in=a,b%5C&title.in=a_b', ['a_b', 'a,b\\']],
    ['pages.isNull=true', ['a,b\\']],
    ['title.isNull=true', []],
    ['details.isNull=false', ['100% Élan']],
    ['inPrint=true', ['100% Élan']],
    ['inPrint.in=true,false', ['100% Élan']],
    ['inPrint.in=', []],
    ['format.gte=hard-cover', ['a_b']],
    ['dueAt=2027-01-01T11:00:00+01:00', ['a_b']],
    ['title.contains=_', ['a_b']],
    ['title.startsWith=A', ['a_b', 'a,b\\']],
    ['title.endsWith=%5C', ['a,b\\']],
    ['search=%25', ['100% Élan']],
    ['search=%C3%A9LAN', ['100% Élan']],
    [`search=${encodeURIComponent('жук')}`, ['a_b']],
    ["search='%20OR%201=1--", []],
    [`tagIds=${RED}`, ['100% Élan', 'a_b']],
    [`tagIds.ne=${BLUE}`, ['100% Élan', 'a,b\\']],
    ['tagIds.isNull=true', ['a,b\\']],
    ['skip=2', ['a,b\\']],
  ])('%s', async (query, titles) => {
    const reply = await client.get(`${BOOKS}?${query}&orderBy=pages`);
    expect(reply.status, reply.text).toBe(200);
    expect(reply.body.data.map(({ title }) => title)).toEqual(titles);
    expect((await client.get(`/api/library/titles?${query}&orderBy=pages`)).body.data).toEqual(titles);
  });

  it('select gives those fields and the id, and total counts past the page', async () => {
    const { data, meta } = (await client.get(`${BOOKS}?select=title&include=tags&orderBy=pages&take=1&total=true`))
      .body;
    expect(data).toEqual([
      { id: expect.any(String), title: '100% Élan', tags: [expect.objectContaining({ id: RED })] },
    ]);
    expect(meta).toEqual({ total: 3, nextCursor: expect.any(String) });
  });
});
