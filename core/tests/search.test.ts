import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { Factory, useApp } from '@tests/kit';
import { runAs } from '@/lib/core/context';
import { runStatement } from '@/lib/core/db';
import { searcher } from '@/lib/i18n/text';

const app = useApp();
const INDEX = 'RecordsArtist_name_phone_search';

const insert = (team, names, phones = []) =>
  app.sql(
    `INSERT INTO "RecordsArtist" ("teamId", id, name, phone) SELECT $1, gen_random_uuid(), * FROM unnest($2::text[], $3::text[])`,
    [team.id, names, phones],
  );

async function found(client, search, more = '', model = 'artists') {
  const reply = await client.get(`/api/records/${model}?search=${encodeURIComponent(search)}&${more}`);
  expect(reply.status, reply.text).toBe(200);
  return reply.body.data.map((row) => row.name ?? row.title);
}

const NAMES = [
  'José García',
  'Frank',
  'Led Zeppelin',
  'Straße',
  'O’Brien',
  'Søren Łukasz',
  'Жукова',
  '山田太郎',
  'ΟΔΟΣ',
  'Re\u0301my',
  'Ann\u00a0Lee',
  '100%_',
];
let client;

beforeAll(async () => {
  client = await app.client.as('viewer');
  await insert(client.team, NAMES, ['+1 (555) 123-4567', 'Harris', '02079460958']);
  await insert(await Factory.team(), NAMES);
});

it.each([
  ['garcia', 'José García'],
  ['frank HARRIS', 'Frank'],
  ['zeppelin\u3000 led', 'Led Zeppelin'],
  ['ppel', 'Led Zeppelin'],
  ['ｌｅｄ', 'Led Zeppelin'],
  ['STRASSE', 'Straße'],
  ["o'brien", 'O’Brien'],
  ['soren lukasz', 'Søren Łukasz'],
  ['жУк', 'Жукова'],
  ['山田', '山田太郎'],
  ['οδος', 'ΟΔΟΣ'],
  ['Rémy', 'Re\u0301my'],
  ['ann lee', 'Ann\u00a0Lee'],
  ['%_', '100%_'],
  ['5551234567', 'José García'],
  ['555.123.4567 jose', 'José García'],
  ['(020) 7946-0958', 'Led Zeppelin'],
  ['frankharris', undefined],
  ['frank garcia', undefined],
])('%s finds %s, in rows that plain SQL wrote', async (search, name) => {
  expect(await found(client, search)).toEqual([name ?? []].flat());
});

it('finds all that held the text as it was typed, and agrees with the search in a browser', async () => {
  const letters = Array.from("aAeéÉiIİıßẞsSσςΣøØæÆœþÞĳﬁ½²™жЁ한がｶ山'’´“″-–\u00ad\u0301\u200d\u00a0 1234.()+%_\\😀");
  const texts = fc.sample(fc.string({ unit: fc.constantFrom(...letters), minLength: 3, maxLength: 14, size: 'max' }), {
    seed: 2,
    numRuns: 150,
  });
  const own = await app.client.as('viewer');
  await insert(own.team, texts);
  const part = fc.tuple(fc.constantFrom(...texts), fc.nat(2), fc.integer({ min: 1, max: 9 }));
  await fc.assert(
    fc.asyncProperty(part, async ([text, from, length]) => {
      const search = Array.from(text)
        .slice(from, from + length)
        .join('');
      const names = await found(own, search, 'take=500');
      const before = await app.sql(
        `SELECT name FROM "RecordsArtist" WHERE "teamId" = $1 AND strpos(lower(name), lower($2)) > 0`,
        [own.team.id, search.trim()],
      );
      expect(names).toEqual(expect.arrayContaining([text, ...before.map(({ name }) => name)]));
      expect(names.toSorted()).toEqual(texts.filter((one) => searcher(search)([one])).toSorted());
    }),
    { seed: 3, numRuns: 200 },
  );
});

it('puts the best first, on every page', async () => {
  const own = await app.client.as('viewer');
  const best = ['Queen', 'Queen Latifah', 'The Dancing Queen', 'Queensland', 'McQueen'];
  await insert(own.team, best.toSorted());
  const names = [];
  for (let cursor = ''; cursor !== null;) {
    const { data, meta } = (
      await own.get(`/api/records/artists?search=queen&orderBy=relevance&take=2&select=name&cursor=${cursor}`)
    ).body;
    names.push(...data.map(({ id: _, ...row }) => row));
    cursor = meta.nextCursor;
  }
  expect(names).toEqual(best.map((name) => ({ name })));
  expect(await found(own, '', 'orderBy=relevance')).toHaveLength(5);
});

it('looks words up in an index that keeps to the team, and does without one', async () => {
  const own = await app.client.as('viewer');
  await insert(own.team, [...Array.from({ length: 4100 }, (_, at) => `Common ${at}`), 'Жукова']);
  const lookUp = async (index, words) =>
    (
      await runAs(own.actor, () =>
        runStatement({ text: 'SELECT cardinality(nexus.search($1, $2, 100)) AS n', values: [index, words] }),
      )
    ).rows[0].n;
  const asked = [
    [INDEX, 'жукова'],
    [INDEX, 'garcia'],
    [INDEX, 'common'],
    [INDEX, 'co'],
    ['RecordsArtist_pkey', 'abc'],
    ['none', 'abc'],
  ];
  expect(await Promise.all(asked.map((one) => lookUp(...one)))).toEqual([1, 0, null, null, null, null]);

  const totals = async () =>
    Promise.all(
      ['common', 'жукова']
        .map(async (word) => (await own.get(`/api/records/artists?search=${encodeURIComponent(word)}&total=true`)).body)
        .map(async (page) => [(await page).data.length, (await page).meta.total]),
    );
  expect(await totals()).toEqual([
    [50, 4100],
    [1, 1],
  ]);
  await app.sql(`DROP INDEX "${INDEX}"`);
  expect(await totals()).toEqual([
    [50, 4100],
    [1, 1],
  ]);
});
