import { ok } from 'node:assert';
import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { toSearchParams } from '@nexus/sdk';
import { Factory, useApp } from '@tests/kit';
import { HookSystem } from '@/lib/modules/hooks';
import { isList, KINDS, LINKS, World } from './support/plain-evaluation.js';

const app = useApp();

const ids = (digit, count) =>
  Array.from({ length: count }, (_, at) => `${digit}0000000-0000-4000-8000-${String(at).padStart(12, '0')}`);
const IDS = { artist: ids(1, 6), contract: ids(2, 3), album: ids(3, 10), track: ids(4, 24), playlist: ids(5, 6) };

// Few values for each field, so that ties and NULLs are everywhere.
const FIELDS = {
  artist: { name: ['Queen', 'Led Zeppelin', 'José García'], country: ['Brazil', 'Nowhere', 'Chile', null] },
  contract: { terms: ['Gold', 'Queen size'], artistId: [...IDS.artist, null] },
  album: {
    title: ['Jazz', 'Gold', 'Coda'],
    releasedOn: ['2027-01-31', '2027-01-01', '2027-02-01', null],
    secret: [true, false],
    artistId: [...IDS.artist, null],
  },
  track: {
    name: ['Intro', 'Jazz hands', 'Éclair'],
    price: ['0.1', '0.2', '123456789123456.12345'],
    seconds: [0, 7, 300, null],
    kind: [...KINDS, null],
    addedAt: ['2027-01-31T23:59:59.999Z', '2027-02-01T00:00:00.000Z', null],
    albumId: [...IDS.album, null],
    contractId: [...IDS.contract, null],
  },
  playlist: { name: ['Road', 'Coda'] },
};

const readers = [];

beforeAll(async () => {
  const admin = await app.client.as('admin');
  const clients = [admin, await app.client.as('viewer', admin.team), await app.client.asKey('member', admin.team)];
  // Another team has rows of the same ids, with other values.
  for (const [seed, team] of [await Factory.team(), admin.team].entries()) {
    const tables = {};
    for (const [model, fields] of Object.entries(FIELDS)) {
      const values = fc.record({
        ...Object.fromEntries(Object.entries(fields).map(([key, some]) => [key, fc.constantFrom(...some)])),
        ...(model === 'album' && { keeperId: fc.constantFrom(admin.user.id, clients[1].user.id, null) }),
        ...(model === 'track' && { originalId: fc.constantFrom(IDS.track[0], null) }),
        ...(model === 'playlist' && {
          albumIds: fc.shuffledSubarray(IDS.album, { maxLength: 3 }),
          trackIds: fc.shuffledSubarray(IDS.track, { maxLength: 4 }),
        }),
      });
      tables[model] = [];
      for (const [at, row] of fc
        .sample(values, { seed: seed + 4, numRuns: IDS[model].length, unbiased: true })
        .entries()) {
        const createdAt = new Date(at % 3).toISOString();
        tables[model].push(
          await Factory.create(`records.${model}`, { ...row, id: IDS[model][at], teamId: team.id, createdAt }),
        );
      }
    }
    for (const client of team === admin.team ? clients : []) {
      const album = tables.album.filter(
        ({ secret, keeperId }) => !secret || (keeperId && keeperId === client.user?.id),
      );
      const artist = tables.artist.filter(({ country }) => country !== 'Nowhere');
      const playlist = tables.playlist.map((row) => ({
        ...row,
        albumIds: row.albumIds.filter((id) => album.some((one) => one.id === id)),
      }));
      ok(album.length < tables.album.length && artist.length < tables.artist.length, 'Some rows must be hidden.');
      const isAdmin = client === admin;
      readers.push({
        client,
        isAdmin,
        world: new World({ ...tables, album, artist, playlist, contract: isAdmin ? tables.contract : [] }),
      });
    }
  }
  HookSystem.addFilter('records.artist.beforeList', (query) => ({
    ...query,
    where: { AND: [query.where, { country: { ne: 'Nowhere' } }] },
  }));
});

const one = (key, value) => value.map((given) => ({ [key]: given }));

function conditionOn(model) {
  const fields = Object.entries({ ...FIELDS[model], ...(model === 'playlist' && { albumIds: IDS.album }) });
  return fc.oneof(
    ...fields.map(([key, all]) => {
      const value = fc.constantFrom(...all.filter((given) => given !== null));
      const ranged = /Ids?$|secret/.test(key) ? [] : ['gt', 'gte', 'lt', 'lte'];
      const texts = /name|title/.test(key) ? [one('contains', fc.constantFrom('o', 'JAZ', '%'))] : [];
      const operators = ['eq', 'ne', ...ranged].map((operator) => one(operator, value));
      return one(
        key,
        fc.oneof(...operators, ...texts, one('in', fc.array(value, { maxLength: 3 })), one('isNull', fc.boolean())),
      );
    }),
  );
}

function whereOn(model, hops = 3, nesting = 2) {
  const later = (make) => fc.constant(null).chain(make);
  const part = later(() => whereOn(model, hops, nesting - 1));
  const logic = [
    one('OR', fc.array(part, { maxLength: 3 })),
    one('AND', fc.array(part, { minLength: 1, maxLength: 2 })),
    one('NOT', part),
  ];
  const related = Object.entries(LINKS[model]).map(([name, link]) => {
    const inner = later(() => whereOn(link.to, hops - 1, Math.min(nesting, 1)));
    const quantified = isList(link) ? ['some', 'none', 'every'].map((word) => one(word, inner)) : [inner];
    return one(name, fc.oneof(inner, ...quantified, one('isNull', fc.boolean())));
  });
  const kinds = [
    conditionOn(model),
    ...(nesting > 0 ? [fc.oneof(...logic)] : []),
    ...(hops > 0 ? [fc.oneof(...related)] : []),
  ];
  return fc.oneof(...kinds);
}

function waysFrom(model, wanted, hops = 3) {
  const links = hops > 0 ? Object.entries(LINKS[model]).filter(([, link]) => wanted(link)) : [];
  return [
    ['', model],
    ...links.flatMap(([name, { to }]) => waysFrom(to, wanted, hops - 1).map(([way, end]) => [`${name}.${way}`, end])),
  ];
}

const pathsOf = (model) =>
  waysFrom(model, (link) => !isList(link)).flatMap(([way, end]) => Object.keys(FIELDS[end]).map((key) => way + key));

const cases = (more) =>
  fc.constantFrom('artist', 'album', 'track', 'track', 'playlist').chain((model) =>
    fc.record({
      model: fc.constant(model),
      reader: fc.constantFrom(0, 0, 1, 2),
      query: fc.record({
        where: fc.oneof(whereOn(model), whereOn(model), fc.constant({})),
        search: fc.constantFrom(
          undefined,
          undefined,
          undefined,
          undefined,
          'jazz',
          'gold',
          'GARCIA jose',
          'o',
          'queen',
        ),
        ...more(model, pathsOf(model)),
      }),
    }),
  );

/** Asks, and gives the answer unless it is rightly refused. */
async function ask({ client, isAdmin }, path, query) {
  const reply = await client.get(`/api/records/${path}?${toSearchParams(query)}`);
  const isRefused = !isAdmin && /\bcontracts?\b/.test(JSON.stringify(query));
  expect(reply.status, reply.text).toBe(isRefused ? 403 : 200);
  return isRefused ? undefined : reply.body;
}

const idsAlong = (row, [name, ...rest]) =>
  name ? [row.id, [row[name] ?? []].flat().map((other) => idsAlong(other, rest))] : row.id;

it('lists, pages, counts and includes as a plain evaluation of the rows that each reader can see does', async () => {
  let partial = 0;
  const lists = cases((model, paths) => ({
    orderBy: fc.array(
      fc.tuple(fc.constantFrom(...paths), fc.constantFrom('asc', 'desc')).map((term) => term.join(':')),
      { maxLength: 2 },
    ),
    include: fc.constantFrom(...waysFrom(model, () => true).map(([way]) => way.slice(0, -1))),
    take: fc.constantFrom(3, 7, 50),
  }));
  await fc.assert(
    fc.asyncProperty(lists, async ({ model, reader: at, query }) => {
      const [reader, rows, names] = [readers[at], [], query.include.split('.').filter(Boolean)];
      const expected = reader.world.list(model, query);
      for (let cursor; cursor !== null;) {
        const page = await ask(reader, `${model}s`, { ...query, cursor, total: true });
        if (!page) return;
        expect(page.meta.total).toBe(expected.length);
        rows.push(...page.data);
        cursor = page.meta.nextCursor;
      }
      expect(rows).toMatchObject(expected);
      expect(rows.map((row) => idsAlong(row, names))).toEqual(
        expected.map((row) => reader.world.included(model, row, names)),
      );
      partial += Number(rows.length > 0 && rows.length < reader.world.find(model, { where: {} }).length);
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_ROUNDS ?? 300) },
  );
  // The queries must tell rows apart, or this would prove little.
  expect(partial).toBeGreaterThan(60);
});

it('summarises likewise', async () => {
  let grouped = 0;
  const summaries = cases((_, paths) => {
    const some = (pattern, make) => paths.filter((path) => pattern.test(path)).map(make);
    const groups = [...paths, ...some(/(At|On)$/, (path) => `${path}:month`)];
    const measures = [
      'count',
      ...some(/price|seconds/, (path) => `sum:${path}`),
      ...some(/price|name|title|kind|At$|On$/, (path) => `min:${path}`),
      ...some(/seconds|country/, (path) => `max:${path}`),
      ...some(/Id$/, (path) => `distinct:${path}`),
    ];
    return {
      groupBy: fc.shuffledSubarray(groups, { maxLength: Math.min(2, groups.length) }),
      measure: fc.shuffledSubarray(measures, { minLength: 1, maxLength: 2 }),
    };
  });
  await fc.assert(
    fc.asyncProperty(summaries, async ({ model, reader: at, query }) => {
      const answer = await ask(readers[at], `${model}s/summary`, query);
      if (answer) expect(answer.data).toEqual(readers[at].world.summary(model, query));
      grouped += Number(answer?.data.length > 1);
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_ROUNDS ?? 300) },
  );
  expect(grouped).toBeGreaterThan(40);
});
