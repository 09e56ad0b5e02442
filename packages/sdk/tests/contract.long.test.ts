import { cpSync } from 'node:fs';
import path from 'node:path';
import formats from 'ajv-formats';
import Ajv from 'ajv/dist/2020.js';
import { describe, expect, it } from 'vitest';
import { Factory, useApp } from '@tests/kit';
import { PLATFORM, ROOT, tempFolder, writeFiles } from '@tests/kit/files';
import { launch, nexus } from '@tests/kit/processes';
import { allModels } from '@/lib/schema/catalog';

const app = useApp();
const run = (folder, script, ...args) =>
  launch(folder, [process.execPath, path.join(PLATFORM, 'node_modules', script), ...args], {
    REDOCLY_TELEMETRY: 'off',
    REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true',
  }).ended;

describe('the OpenAPI document', () => {
  it('passes redocly lint', async () => {
    const folder = tempFolder();
    writeFiles(folder, { 'openapi.json': (await app.client.get('/api/openapi.json')).text });
    const { code, output } = await run(folder, '@redocly/cli/bin/cli.js', 'lint', 'openapi.json');
    expect(code, output).toBe(0);
    expect(output).not.toMatch(/warning/i);
  });

  it('describes what is really sent and answered', async () => {
    const document = (await app.client.get('/api/openapi.json')).body;
    const ajv = formats(new Ajv({ strict: false, formats: { 'idn-email': true, iri: true } })).addSchema(
      document,
      'api',
    );
    const client = await app.client.as('owner');
    const covered = new Set();

    async function call(method, template, { id = '', query = '', body, as = client } = {}) {
      const reply = await as.send(method.toUpperCase(), template.replace('{id}', id) + query, body);
      const operation = `api#/paths/${encodeURIComponent(template.replaceAll('/', '~1'))}/${method}`;
      const holds = (pointer, value) =>
        ajv.validate({ $ref: `${pointer}/content/application~1json/schema` }, value) || ajv.errorsText();
      expect(
        holds(
          reply.body.success ? `${operation}/responses/${reply.status}` : 'api#/components/responses/Failure',
          reply.body,
        ),
        `${method} ${template}`,
      ).toBe(true);
      if (body && reply.body.success)
        expect(holds(`${operation}/requestBody`, body), `${method} ${template}`).toBe(true);
      if (reply.body.success) covered.add(`${method} ${template}`);
      return reply.body.data;
    }

    const inTeams = allModels().filter(({ scope, path: below }) => scope === 'team' && document.paths[`/api${below}`]);
    const special = {
      'team.invitation': { email: 'new@example.com' },
      'webhooks.endpoint': { url: 'https://example.com/', events: ['clients.deal.*'] },
    };
    for (const model of inTeams) {
      const [list, one] = [`/api${model.path}`, `/api${model.path}/{id}`];
      const values = await Factory.build(model.key, {
        teamId: client.team.id,
        ...(model.name === 'Draft' && { writerId: client.user.id }),
        ...(model.name === 'Recipe' && { cookId: client.user.id }),
      });
      const body = Object.fromEntries(
        Object.entries(values).filter(([key]) =>
          model.fields.some((field) => field.key === key && !field.builtIn && !field.readOnly),
        ),
      );
      const query = `?include=${model.fields
        .filter(({ target }) => target)
        .map(({ name }) => name)
        .join()}`;
      const { id } = document.paths[list].post
        ? await call('post', list, { body: special[model.key] ?? body })
        : await Factory.create(model.key, values);
      await call('get', list, { query: `${query}&total=true` });
      await call('get', one, { id, query });
      if (document.paths[one].patch)
        for (let round = 0; round < 2; round++) await call('patch', one, { id, body: { version: 1 } });
      if (document.paths[one].delete) await call('delete', one, { id });
    }
    const everything = {
      title: 'T',
      blurb: '',
      contact: 'a@example.com',
      site: 'https://example.com',
      pages: 1,
      sold: '1',
      weight: 0.5,
      price: '1.5',
      inPrint: true,
      publishedOn: '2027-01-01',
      dueAt: '2027-01-01T00:00:00Z',
      details: [1],
      format: 'e-book',
      authorId: null,
      tagIds: [],
    };
    await call('post', '/api/library/books', { body: everything });
    await call('post', '/api/clients/deals/{id}/win', await Factory.create('clients.deal', { teamId: client.team.id }));
    await call('post', '/api/team/teams', { body: { name: 'N' } });
    await call('get', '/api/status');
    await call('get', '/api/clients/deals', { as: app.client });
    expect(covered.size).toBeGreaterThan(60);

    // The schemas must be able to refuse, too.
    const row = { $ref: 'api#/components/schemas/LibraryBookRow' };
    const book = await call('post', '/api/library/books', { body: { title: 'Whole' } });
    const changes = [{}, { price: 1.5 }, { title: null }, { title: undefined }, { format: 'scroll' }];
    expect(changes.map((change) => ajv.validate(row, { ...book, ...change }))).toEqual([
      true,
      false,
      false,
      false,
      false,
    ]);
    expect(document.components.schemas.LibraryBookRow.properties).not.toHaveProperty('lockCode');
  });
});

const GENERATED_CLIENT = `
import createClient from 'openapi-fetch';
import type { paths } from './api.js';

export async function main(baseUrl: string, token: string) {
  const api = createClient<paths>({ baseUrl, headers: { authorization: 'Bearer ' + token } });
  const company = (await api.POST('/api/clients/companies', { body: { name: 'Acme' } })).data!.data;
  await api.POST('/api/batch', { body: { requests: [40, 60].map((score) => ({ method: 'POST' as const, path: '/api/clients/contacts', body: { name: 'C' + score, score, companyId: company.id } })) } });
  const where = JSON.stringify({ NOT: { stage: 'lost' } });
  const page = await api.GET('/api/clients/contacts', {
    params: { query: { 'score.gte': 50, 'stage.in': ['lead', 'won'], 'company.name.contains': 'acm', where, include: ['company', 'company.contacts'] } },
  });
  const [contact] = page.data!.data;
  const score: number = contact.score;
  const groups = await api.GET('/api/clients/contacts/summary', { params: { query: { groupBy: ['company.name'], measure: ['count', 'sum:score'] } } });
  const history = await api.GET('/api/clients/contacts/{id}/history', { params: { path: { id: contact.id } } });
  const action: 'created' | 'updated' | 'deleted' = history.data!.data[0].action;

  void (() => {
    // @ts-expect-error a number
    api.GET('/api/clients/contacts', { params: { query: { 'score.gte': 'high' } } });
    // @ts-expect-error no such filter
    api.GET('/api/clients/contacts', { params: { query: { 'score.contains': '1' } } });
    // @ts-expect-error may be null
    contact.email.length;
  });
  return { score, colleagues: contact.company?.contacts?.length, groups: groups.data!.data, action };
}
`;

it('serves a client that openapi-typescript makes', async () => {
  const folder = tempFolder();
  const files = { 'package.json': '{ "type": "module" }', 'main.ts': GENERATED_CLIENT };
  writeFiles(folder, { ...files, 'openapi.json': (await app.client.get('/api/openapi.json')).text });
  for (const name of ['openapi-fetch', 'openapi-typescript-helpers'])
    cpSync(path.join(PLATFORM, 'node_modules', name), path.join(folder, 'node_modules', name), { recursive: true });
  const made = await run(folder, 'openapi-typescript/bin/cli.js', 'openapi.json', '-o', 'api.ts');
  expect(made.code, made.output).toBe(0);
  expect(await run(folder, 'typescript/bin/tsc', '--strict', '--module', 'nodenext', 'main.ts')).toEqual({
    code: 0,
    output: '',
  });

  const { token } = await app.client.asKey('admin');
  const call = `import { main } from './main.js'; console.log(JSON.stringify(await main('${app.url}', '${token}')))`;
  const { output } = await launch(folder, [process.execPath, '--input-type=module', '-e', call]).ended;
  expect(JSON.parse(output)).toEqual({
    score: 60,
    colleagues: 2,
    groups: [{ 'company.name': 'Acme', count: 2, 'sum:score': 100 }],
    action: 'created',
  });
});

const PROGRAM = `
import { isNexusError, NexicalClient, type ClientsModuleTypes } from '@nexus/sdk';

export async function main(baseUrl: string, token: string) {
  const api = new NexicalClient({ baseUrl, token });
  const author = await api.library.person.create({ name: 'Author' });
  for (const pages of [1, 2, 3]) {
    await api.library.book.create({ title: 'a,' + pages, pages, authorId: author.id, price: '123456789123456.12345', sold: '9007199254740993' });
  }
  const titles: string[] = [];
  for await (const page of api.library.book.pages({ where: { pages: { gte: 2 } }, orderBy: 'pages:desc', take: 1 })) titles.push(page.data[0].title);

  const { data: [book] } = await api.library.book.list({ where: { title: { in: ['a,1'] }, genreId: null }, select: ['price', 'sold'], include: ['author'] });
  const name: string | undefined = book.author?.name;
  const longest: string = (await api.library.longestBooks({ count: 1 }))[0].title;
  const contact = await api.clients.contact.create({ name: 'C' });
  const won: ClientsModuleTypes.Deal = await api.clients.winDeal({ id: (await api.clients.deal.create({ title: 'D', amount: '1', contactId: contact.id })).id });
  const refusal = await api.library.book.create({ title: '' }).catch((error: unknown) => isNexusError(error, 'invalid') && error.fields);

  const [artist, sums] = await api.batch(({ records, library }) => [
    records.artist.create({ name: 'Queen' }),
    library.book.summary({ groupBy: ['author.name', 'createdAt:year'], measure: ['count', 'sum:price'], orderBy: 'sum:price:desc' }),
  ]);
  const sum: [string | null, number, string] = [sums[0]['author.name'], sums[0].count, sums[0]['sum:price']];
  const album = await api.records.album.create({ title: 'Jazz', artistId: artist.id });
  await api.records.track.create({ name: 'Mustapha', albumId: album.id });
  const { data: [track] } = await api.records.track.list({
    where: { OR: [{ album: { artist: { name: { startsWith: 'Q' }, albums: { every: { secret: false } } } } }], covers: { isNull: true } },
    orderBy: ['album.artist.name:desc'],
    select: ['name', 'album.title'],
    include: ['album.artist.albums'],
  });
  const path: (string | undefined)[] = [track.name, track.album?.title, track.album?.artist?.name, track.album?.artist?.albums[0].title];

  void (async () => {
    // @ts-expect-error not selected
    track.album?.secret;
    // @ts-expect-error not measured
    sums[0]['sum:pages'];
    // @ts-expect-error no number
    await api.records.track.summary({ measure: ['sum:name'] });
    // @ts-expect-error a list has no order
    await api.records.artist.list({ orderBy: 'albums.title' });
    // @ts-expect-error hidden, beyond a relation too
    await api.records.album.list({ where: { artist: { fee: '1' } } });
    // @ts-expect-error no such relation
    await api.records.track.list({ include: ['album.label'] });
    // @ts-expect-error not selected
    book.title;
    // @ts-expect-error not included
    book.genre;
    // @ts-expect-error hidden
    await api.library.book.list({ where: { lockCode: 'x' } });
    // @ts-expect-error no such filter on a number
    await api.library.book.list({ where: { pages: { contains: '1' } } });
    // @ts-expect-error no such value
    await api.clients.contact.list({ where: { stage: 'hot' } });
    // @ts-expect-error readOnly
    await api.clients.deal.update('', { won: true });
    // @ts-expect-error closed
    await api.library.valuation.delete('');
    // @ts-expect-error the action's own schema
    await api.library.longestBooks({ count: 'one' });
    // @ts-expect-error the action's own result
    (await api.clients.winDeal({ id: '' })).lost;
  });
  return { titles, name, longest, price: book.price, sold: book.sold, won: won.won, refusal, sum, path };
}
`;

it('builds an SDK that a plain Node program installs, type-checks and runs', async () => {
  const [built, program] = [tempFolder(), tempFolder()];
  const build = await nexus(ROOT, ['sdk', built]).ended;
  expect(build.code, build.output).toBe(0);
  writeFiles(program, { 'package.json': '{ "type": "module" }', 'main.ts': PROGRAM });
  const install = await launch(program, ['npm', 'install', '--offline', '--install-links', built]).ended;
  expect(install.code, install.output).toBe(0);
  expect(await run(program, 'typescript/bin/tsc', '--strict', '--module', 'nodenext', 'main.ts')).toEqual({
    code: 0,
    output: '',
  });

  const { token } = await app.client.asKey('admin');
  const call = `import { main } from './main.js'; console.log(JSON.stringify(await main('${app.url}/api', '${token}')))`;
  const { output } = await launch(program, [process.execPath, '--input-type=module', '-e', call]).ended;
  expect(JSON.parse(output)).toEqual({
    titles: ['a,3', 'a,2'],
    name: 'Author',
    longest: 'a,3',
    price: '123456789123456.12345',
    sold: '9007199254740993',
    won: true,
    refusal: { title: 'Required.' },
    sum: ['Author', 3, '370370367370368.37035'],
    path: ['Mustapha', 'Jazz', 'Queen', 'Jazz'],
  });
});
