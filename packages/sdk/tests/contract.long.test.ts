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
      await call('get', one, { id, query: '?select=version' });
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
    expect(
      [{ price: 1.5 }, { title: null }, { format: 'scroll' }].map((wrong) =>
        ajv.validate(row, { id: crypto.randomUUID(), ...wrong }),
      ),
    ).toEqual([false, false, false]);
    expect(document.components.schemas.LibraryBookRow.properties).not.toHaveProperty('lockCode');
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

  void (async () => {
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
  return { titles, name, longest, price: book.price, sold: book.sold, won: won.won, refusal };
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
  });
});
