import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { NexicalClient } from '@nexus/sdk';
import { Factory, useApp } from '@tests/kit';
import { runAs } from '@/lib/core/context';
import { db, runStatement } from '@/lib/core/db';
import { MAX_PREPARED } from '@/lib/core/sql/pipeline';
import { setTracer } from '@/lib/core/tracing';
import { transaction } from '@/lib/core/transaction';
import { CrudService } from '@/lib/models/crud-service';
import { ModelStore } from '@/lib/models/model-store';
import { HookSystem } from '@/lib/modules/hooks';
import { readWhere } from '@/lib/query/read-where';
import { selectSql } from '@/lib/query/sql/select';
import { describe as describeModel } from '@/lib/schema/catalog';
import { sortsOf } from '@/lib/schema/list-query';

const app = useApp();
const json = (where) => `where=${encodeURIComponent(JSON.stringify(where))}`;
const nameOf = (row) => row.name ?? row.title ?? row.where;

let viewer, member, admin, queen, jazz, hidden;
const make = (model, values) => Factory.create(`records.${model}`, { teamId: admin.team.id, ...values });
const get = async (path, client = member) => (await client.get(`/api/records/${path}`)).body;

beforeAll(async () => {
  admin = await app.client.as('admin');
  [viewer, member] = [await app.client.as('viewer', admin.team), await app.client.as('member', admin.team)];
  queen = await make('artist', { name: 'Queen', country: 'UK', fee: '5', oddities: 3 });
  const gil = await make('artist', { name: 'Gil', country: 'Brazil' });
  await make('artist', { name: 'Nobody' });
  jazz = await make('album', { title: 'Jazz', artistId: queen.id, releasedOn: '1978-11-10' });
  await make('album', { title: 'Innuendo', artistId: queen.id, releasedOn: '1991-02-04' });
  hidden = await make('album', { title: 'Demos', artistId: gil.id, secret: true, keeperId: admin.user.id });
  await make('track', {
    name: 'Mustapha',
    albumId: jazz.id,
    price: '0.1',
    seconds: 1,
    addedAt: '2027-06-30T22:30:00Z',
  });
  await make('track', {
    name: 'Jealousy',
    albumId: jazz.id,
    price: '0.2',
    seconds: 2,
    addedAt: '2027-07-05T00:00:00Z',
  });
  await make('track', { name: 'Sketch', albumId: hidden.id, price: '123456789123456.12345' });
  await make('oddity', { where: 'here', relevance: 2, measure: 'kg' });
  await make('oddity', { where: 'there', relevance: 1, measure: 'kg' });
});

it.each([
  ['tracks?album.artist.name=Queen&orderBy=name', ['Jealousy', 'Mustapha']],
  ['tracks?album.artist.name.in=Gil,Nobody', []],
  ['tracks?album.isNull=true', ['Sketch']],
  ['artists?albums.isNull=true&orderBy=name', ['Gil', 'Nobody']],
  ['artists?albums.title=Jazz&albums.releasedOn.lt=1980-01-01', ['Queen']],
  ['artists?albums.title=Jazz&albums.releasedOn.gt=1980-01-01', []],
  ['artists?albums.none.title=Jazz&country.isNull=false', ['Gil']],
  [`artists?country.ne=UK&${json({ OR: [{ name: 'Gil' }, { albums: { title: { contains: 'a' } } }] })}`, ['Gil']],
  [`artists?name.gt=H&${json({ name: { lt: 'P' } })}`, ['Nobody']],
  [`tracks?where=${encodeURIComponent('{"price":123456789123456.12345}')}`, ['Sketch']],
  ['oddities?where=here', ['here']],
  [`oddities?where.json=${encodeURIComponent('{"NOT":{"where":"here"}}')}`, ['there']],
  ['oddities?search=here&orderBy=relevance', ['there', 'here']],
  ['artists?oddities=3', ['Queen']],
])('%s', async (query, names) => {
  const body = await get(query);
  expect(body.data?.map(nameOf) ?? body).toEqual(names);
});

const deep = (levels) => (levels > 0 ? { NOT: deep(levels - 1) } : { name: 'a' });

it.each(
  [
    ['artists?contracts.terms=x', 403, /may not read/],
    ['artists?contracts.nothing=x', 403, /may not read/],
    ['tracks?orderBy=contract.terms', 403, /may not read/],
    ['albums?select=artist.contracts.terms', 403, /may not read/],
    ['tracks/summary?measure=distinct:contract.terms', 403, /may not read/],
    ['contracts/summary', 403, /admin/],
    ['albums?artist.fee.gt=1', 400, /Unknown field `fee`/],
    ['albums?orderBy=artist.fee', 400, /Unknown field `fee`/],
    ['albums?select=artist.fee', 400, /Unknown field `fee`/],
    ['albums/summary?measure=sum:artist.fee', 400, /Unknown field `fee`/],
    ['artists?include=remarks', 400, /Unknown relation/],
    ['albums?artist.nmae=a', 400, /artist.nmae: .*Did you mean `name`/],
    ['albums?artist=a', 400, /Is a relation/],
    ['albums?artist.some.name=a', 400, /for a list/],
    ['artists?orderBy=albums.title', 400, /is a list/],
    ['artists?orderBy=relevance', 400, /needs a `search`/],
    ['tracks?album.artist.albums.tracks.name=a', 400, /at most 3 relations/],
    ['tracks?include=album.artist.albums.tracks', 400, /at most 3 relations/],
    ['artists?where={', 400, /Not valid JSON/],
    ['artists?where=[]', 400, /must be an object/i],
    [`artists?${json({ OR: { name: 'a' } })}`, 400, /list of filters/],
    [`artists?${json({ OR: [null] })}`, 400, /must be an object/],
    [`artists?${json({ name: 'a\0' })}`, 400, /NUL/],
    [`artists?${json(deep(11))}`, 400, /nest at most 10/],
    [`artists?where=${'['.repeat(20_000)}${']'.repeat(20_000)}`, 400, /JSON|object/],
    [`artists?${json({ OR: Array.from({ length: 201 }, () => ({})) })}`, 400, /At most 200 conditions/],
    [
      `artists?${json({ OR: Array.from({ length: 41 }, () => ({ albums: { title: 'a' } })) })}`,
      400,
      /at most 40 times/,
    ],
    ['artists?__proto__.polluted=1', 400, /Unknown field/],
    ['tracks/summary?groupBy=name:month', 400, /for a date or a time/],
    ['tracks/summary?groupBy=addedAt:hour', 400, /Unknown period/],
    ['tracks/summary?measure=sum:name', 400, /has no `sum`/],
    ['tracks/summary?measure=constructor:name', 400, /Write `count`/],
    ['tracks/summary?groupBy=kind&orderBy=name', 400, /sorted by its groups/],
    ['tracks/summary?timeZone=Mars/Olympus', 400, /Unknown time zone/],
    ['playlists/summary?groupBy=albumIds', 400, /cannot be grouped/],
  ].map((row) => [row[0].slice(0, 70), ...row]),
)('refuses %s', async (_, query, status, message) => {
  const reply = await viewer.get(`/api/records/${query}`);
  expect([reply.status, reply.body.error?.message]).toEqual([status, expect.stringMatching(message)]);
});

describe('include and select', () => {
  it('narrow related rows', async () => {
    const id = expect.any(String);
    expect((await get('tracks?name=Mustapha&select=name,album.artist.name')).data).toEqual([
      { id, name: 'Mustapha', album: { id, artist: { id, name: 'Queen' } } },
    ]);
    expect((await get(`albums/${jazz.id}?select=title&include=artist`)).data).toEqual({
      id,
      title: 'Jazz',
      artist: queen,
    });
  });

  it('cut an inverse at 100 rows, say so, and ask no more often for more rows', async () => {
    const client = await app.client.asKey('member');
    await app.sql(
      `WITH albums AS (INSERT INTO "RecordsAlbum" ("teamId", id, title) SELECT $1, gen_random_uuid(), n FROM generate_series(80, 101) n RETURNING *)
       INSERT INTO "RecordsTrack" ("teamId", id, name, "albumId") SELECT $1, gen_random_uuid(), n, id FROM albums, generate_series(1, title::int) n`,
      [client.team.id],
    );
    const full = await get('albums?title=100&include=tracks', client);
    expect([full.data[0].tracks.length, full.meta]).toEqual([100, { nextCursor: null }]);

    let trips = 0;
    setTracer({
      trace: ({ kind }, work) => ((trips += Number(kind === 'client')), work()),
      traceparent: () => undefined,
    });
    const all = await get('albums?include=tracks.album&orderBy=title', client).finally(() => setTracer(undefined));
    expect([all.data[1].tracks.length, all.meta.truncated, trips]).toEqual([100, ['tracks'], 4]);
    expect((await get(`albums/${all.data[1].id}?include=tracks`, client)).meta.truncated).toEqual(['tracks']);
    expect((await get('albums?include=tracks.album.tracks', client)).error.message).toMatch(/over 100000 rows/);
    const lines = (await client.get('/api/records/albums/export?title=101&select=tracks.seconds')).text;
    expect(lines).toMatch(/; …"/);
  });
});

describe('a summary', () => {
  it.each([
    ['tracks/summary', [{ count: 3 }]],
    ['tracks/summary?name=None&measure=count,sum:price,avg:price', [{ count: 0, 'sum:price': '0', 'avg:price': null }]],
    [
      'tracks/summary?seconds.gt=0&measure=sum:price,avg:price,avg:seconds',
      [{ 'sum:price': '0.3', 'avg:price': '0.15', 'avg:seconds': 1.5 }],
    ],
    [
      'tracks/summary?groupBy=album.title&measure=sum:price&orderBy=sum:price:desc&take=1',
      [{ 'album.title': null, 'sum:price': '123456789123456.12345' }],
    ],
    ['oddities/summary?groupBy=measure&measure.eq=kg&measure=max:relevance', [{ measure: 'kg', 'max:relevance': 2 }]],
    [
      'albums/summary?groupBy=releasedOn:year&timeZone=America/Lima&skip=1',
      [{ 'releasedOn:year': '1991-01-01', count: 1 }],
    ],
  ])('%s', async (query, rows) => expect(await get(query)).toEqual({ success: true, data: rows }));

  it.each([
    ['day', 'UTC', '2027-06-30'],
    ['day', 'Europe/Berlin', '2027-07-01'],
    ['day', 'CET', '2027-07-01'],
    ['day', '+02:00', '2027-07-01'],
    ['day', '-02:00', '2027-06-30'],
    ['week', 'UTC', '2027-06-28'],
    ['quarter', 'UTC', '2027-04-01'],
    ['quarter', 'asia/tokyo', '2027-07-01'],
  ])('by %s in %s', async (period, zone, start) => {
    const { data } = await get(`tracks/summary?name=Mustapha&groupBy=addedAt:${period}&timeZone=${zone}`);
    expect(data).toEqual([{ [`addedAt:${period}`]: start, count: 1 }]);
  });

  it('is refused beyond 10,000 groups, unless it takes the first', async () => {
    const client = await app.client.asKey('viewer');
    await app.sql(
      `INSERT INTO "RecordsOddity" ("teamId", id, relevance) SELECT $1, gen_random_uuid(), generate_series(0, 10000)`,
      [client.team.id],
    );
    expect((await get('oddities/summary?groupBy=relevance', client)).error.message).toMatch(/over 10000 groups/);
    expect((await get('oddities/summary?groupBy=relevance&take=1', client)).data).toEqual([{ relevance: 0, count: 1 }]);
  });
});

it('exports paths and summaries', async () => {
  const lines = async (query) =>
    (await member.get(`/api/records/${query}`)).text
      .replace('\uFEFF', '')
      .replace(/^(id|[\da-f-]{36}),/gm, '')
      .trim()
      .split('\r\n');
  expect(
    await lines(
      'tracks/export?album.artist.name=Queen&orderBy=album.title,name&select=name,album.releasedOn&include=album.artist',
    ),
  ).toEqual(['name,album.releasedOn,album.artist', 'Jealousy,1978-11-10,Queen', 'Mustapha,1978-11-10,Queen']);
  expect(await lines('tracks/export?groupBy=album.title&measure=sum:price')).toEqual([
    'album.title,sum:price',
    'Jazz,0.3',
    ',123456789123456.12345',
  ]);
});

describe('what a `read` filter masks', () => {
  const mask = () =>
    onTestFinished(
      HookSystem.addFilter('records.artist.read', (row) => (row.name === 'Gil' ? { ...row, country: '***' } : row)),
    );

  it('is in no cursor, and a cursor of the first release still works', async () => {
    mask();
    const { data, meta } = await get('artists?orderBy=country&take=1');
    for (const shift of [0, 1, 2, 3])
      expect(Buffer.from(meta.nextCursor.slice(shift), 'base64url').toString()).not.toContain('Brazil');
    const released = Buffer.from(JSON.stringify(['country,id', 'Brazil', data[0].id])).toString('base64url');
    for (const cursor of [meta.nextCursor, released])
      expect((await get(`artists?orderBy=country&cursor=${cursor}`)).data.map(nameOf)).toEqual(['Queen', 'Nobody']);
    expect((await get(`artists?orderBy=country&cursor=${meta.nextCursor.slice(0, -4)}AAAA`)).error.message).toMatch(
      /Not a cursor/,
    );
  });

  it('is in no included row, group or measure', async () => {
    mask();
    expect((await get('albums?title=Demos&select=artist.country', admin)).data[0].artist.country).toBe('***');
    for (const query of [
      'artists/summary?groupBy=country',
      'artists/summary?measure=min:country',
      'albums/summary?groupBy=artist.country',
    ])
      expect((await get(query, admin)).error.code).toBe('forbidden');
    expect((await get('artists/summary?groupBy=country&name=Queen')).data).toEqual([{ country: 'UK', count: 1 }]);
    expect((await get('artists/summary?groupBy=name')).data).toHaveLength(3);
  });
});

it('hides a link to a row that a policy hides, in its history too, and keeps it through a change', async () => {
  const { id } = (await admin.post('/api/records/playlists', { name: 'Mix', albumIds: [hidden.id, jazz.id] })).body
    .data;
  expect((await get(`playlists/${id}`)).data.albumIds).toEqual([jazz.id]);
  expect((await get(`playlists?albumIds=${hidden.id}`)).data).toEqual([]);
  expect((await member.patch(`/api/records/playlists/${id}`, { albumIds: [] })).body.data.albumIds).toEqual([]);
  expect((await member.patch(`/api/records/playlists/${id}`, { albumIds: [hidden.id] })).status).toBe(400);
  expect((await get(`playlists/${id}`, admin)).data.albumIds).toEqual([hidden.id]);
  const histories = [member, admin].map(async (client) => JSON.stringify(await get(`playlists/${id}/history`, client)));
  expect((await Promise.all(histories)).map((text) => [text.includes(jazz.id), text.includes(hidden.id)])).toEqual([
    [true, false],
    [true, true],
  ]);
});

it('leaves out a filter that is undefined, but throws for an `id`', async () => {
  const service = new CrudService('records.artist');
  const { artist } = new NexicalClient({
    baseUrl: `${app.url}/api`,
    token: (await app.client.asKey('viewer', admin.team)).token,
  }).records;
  for (const list of [(where) => service.list({ where }, member.actor), (where) => artist.list({ where })]) {
    expect((await list({ name: undefined, albums: { title: undefined }, id: { gt: undefined } })).data).toHaveLength(3);
    for (const where of [{ id: undefined }, { id: { in: undefined } }, { OR: [{ albums: { id: undefined } }] }])
      await expect(list(where)).rejects.toThrow('`where.id` is undefined');
  }
});

it.each([{ version: { increment: 1 } }, {}])(
  'upserts one row from eight calls at once, with the update %j',
  async (update) => {
    const { actor, team } = await app.client.as('member');
    const where = { teamId_name: { teamId: team.id, name: 'Once' } };
    const upsert = () => runAs(actor, () => db.libraryTag.upsert({ where, create: { name: 'Once' }, update }));
    expect(new Set((await Promise.all(Array.from({ length: 8 }, upsert))).map(({ id }) => id)).size).toBe(1);
  },
);

it('tells the hooks the true past of a row that many change at once', async () => {
  const { id } = await make('track', { name: 'Hot', seconds: 0, albumId: hidden.id });
  onTestFinished(() => admin.delete(`/api/records/tracks/${id}`));
  const steps = [];
  onTestFinished(
    HookSystem.onChange(
      (changes) => void steps.push(...changes.map(({ before, after }) => [before?.seconds, after?.seconds])),
    ),
  );
  await Promise.all(
    Array.from({ length: 20 }, (_, at) => member.patch(`/api/records/tracks/${id}`, { seconds: at + 1 })),
  );
  expect([steps.length, steps.map(([before]) => before)]).toEqual([
    20,
    [0, ...steps.slice(0, -1).map(([, after]) => after)],
  ]);
});

it('prepares one statement for a shape, and lets old ones make way', () =>
  runAs(member.actor, () =>
    transaction(async () => {
      const prepared = async (like) =>
        (await runStatement({ text: 'SELECT FROM pg_prepared_statements WHERE statement LIKE $1', values: [like] }))
          .rowCount;
      for (let n = 0; n < 2 * MAX_PREPARED; n++) await runStatement({ text: `SELECT ${n}` });
      for (let take = 1; take <= 20; take++)
        await new CrudService('records.track').list({
          take,
          skip: take,
          where: { seconds: { in: Array.from({ length: take }, (_, at) => at) } },
        });
      expect([await prepared('%RecordsTrack%'), await prepared('%')]).toEqual([1, MAX_PREPARED]);
    }),
  ));

it('reads each row only a few times for a team that the statistics know nothing of', async () => {
  const fill = (teams, rows) =>
    app.sql(
      `WITH albums AS (INSERT INTO "RecordsAlbum" ("teamId", id, title) SELECT team, gen_random_uuid(), n FROM unnest($1::uuid[]) team, generate_series(1, $2) n RETURNING *)
       INSERT INTO "RecordsTrack" ("teamId", id, name, "albumId") SELECT "teamId", gen_random_uuid(), title, id FROM albums`,
      [teams, rows],
    );
  const small = await app.sql(
    `INSERT INTO "Team" (id, name, slug) SELECT gen_random_uuid(), n, 'small-' || n FROM generate_series(1, 2000) n RETURNING id`,
  );
  await fill(
    small.map(({ id }) => id),
    4,
  );
  await app.sql('ANALYZE "RecordsAlbum", "RecordsTrack"');
  const { actor, team } = await app.client.as('viewer');
  await fill([team.id], 500);

  for (const [model, query] of [
    ['album', { where: { tracks: { isNull: true } } }],
    ['track', { where: { album: { title: { contains: '7' } } }, orderBy: 'album.title' }],
  ] as [string, { where: object; orderBy?: string }][]) {
    const view = new ModelStore(describeModel(`records.${model}`), team.id);
    const { text, values } = selectSql(view.model, view, {
      filter: readWhere(view.model, query.where, () => undefined),
      sorts: sortsOf(view.model, query.orderBy, () => undefined),
      fields: view.model.fields,
      take: 50,
    });
    const { rows } = await runAs(actor, () => runStatement({ text: `EXPLAIN (ANALYZE, FORMAT JSON) ${text}`, values }));
    const handled = (node) =>
      Math.max(
        (node['Actual Rows'] + (node['Rows Removed by Filter'] ?? 0)) * node['Actual Loops'],
        ...(node.Plans ?? []).map(handled),
      );
    expect(handled(rows[0]['QUERY PLAN'][0].Plan)).toBeLessThan(5000);
  }
});
