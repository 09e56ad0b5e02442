import { cpSync, globSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { emptyDatabase, sql } from '@tests/kit/database';
import { writeFiles } from '@tests/kit/files';
import { catalogueOf } from '@tests/support/catalogue';
import { commitAll, git } from '@tests/support/projects';
import { Scratch } from '@tests/support/scratch';
import { generate, scaffold } from '../src/index.js';

const TEAM = '11111111-1111-4111-8111-111111111111';
const requiring = (...names) => `export default { requires: ${JSON.stringify(names)} };`;
const model = (name, fields = 'name: string') => `models: { ${name}: { fields: { ${fields} } } }`;
const tablesIn = async (url) =>
  (
    await sql(
      url,
      `SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename !~ '^(_|Team|User)' ORDER BY 1`,
    )
  ).map(({ tablename }) => tablename);

async function started(project: Scratch, url?: string) {
  url ??= await emptyDatabase();
  await project.apply(url);
  return url;
}

/** The database that has followed every step is as one that starts now. */
async function expectLikeNew(project: Scratch, url: string) {
  expect(await catalogueOf(await started(project, url))).toEqual(await catalogueOf(await started(project)));
  expect(await project.migration()).toBe('');
}

it('gives each module its own part of a change, so that one can be had without the other', async () => {
  const platform = await new Scratch()
    .write({
      'crm/models.yaml': `enums: { Stage: [a, b] }\n${model('Contact', 'stage: Stage')}`,
      'cards/module.config.mjs': requiring('crm'),
      'cards/models.yaml': `${model('Card', 'stage: crm.Stage')}\nextend: { crm.Contact: { fields: { card: { type: Card, optional: true } } } }`,
    })
    .release(['crm', 'cards']);
  expect(globSync('modules/{crm,cards}/migrations/*', { cwd: platform.root })).toHaveLength(2);
  await platform
    .write({
      'crm/models.yaml': `enums: { Stage: [b, c, a] }\n${model('Contact', 'stage: Stage, age: { type: int, default: 1 }')}`,
    })
    .release(['crm', 'cards']);

  expect(await tablesIn(await started(new Scratch(platform)))).toEqual([]);
  const some = await started(new Scratch(platform, ['crm']));
  expect((await catalogueOf(some)).join()).not.toMatch(/card/i);
  await expectLikeNew(new Scratch(platform, ['crm', 'cards']), await started(platform));
});

it('rolls every part of a change back when one fails', async () => {
  const project = new Scratch().write({
    'one/models.yaml': model('A'),
    'two/models.yaml': 'models: { B: { policy: { read: nonsense }, fields: {} } }',
  });
  await project.migration();
  const url = await emptyDatabase();
  await expect(project.apply(url)).rejects.toThrow(/modules\/two\/migrations.*nonsense/);
  expect(await tablesIn(url)).toEqual([]);
});

it("carries a project's extension through a release that was written before it and renames what it extends", async () => {
  const platform = await new Scratch()
    .write({
      'crm/models.yaml': `enums: { Stage: [a, b] }\n${model('Contact', 'name: string, stage: { type: Stage, default: a }')}`,
    })
    .release(['crm']);
  const project = new Scratch(platform, ['crm']);
  await platform
    .write({
      'crm/models.yaml': `enums: { Stage: [c, b, a] }
models: { Person: { renamedFrom: Contact, fields: { title: { type: text, renamedFrom: name }, stage: { type: Stage, default: a } } } }`,
    })
    .release(['crm']);
  // The project's migration has the later stamp.
  writeFiles(project.root, {
    'prisma/migrations/29990101000000_late/migration.sql': '-- after: 00000000000000\nSELECT 1;',
  });
  project.write({
    'shop/module.config.mjs': requiring('crm'),
    'shop/models.yaml': `${model('Order', 'buyer: crm.Contact')}
extend:
  crm.Contact:
    fields:
      goal: { type: crm.Stage, default: b, index: true }
      orders: { type: Order, many: true }`,
  });
  await project.migration();
  const url = await started(project);
  await sql(
    url,
    `INSERT INTO "Team" (id) VALUES ('${TEAM}'); INSERT INTO "CrmContact" ("teamId", id, name) VALUES ('${TEAM}', '${TEAM}', 'Ada');
    INSERT INTO "ShopOrder" ("teamId", id, "buyerId") VALUES ('${TEAM}', '${TEAM}', '${TEAM}');
    INSERT INTO "CrmContact_orders" VALUES ('${TEAM}', '${TEAM}', '${TEAM}')`,
  );

  project.install(platform);
  expect(await project.migration()).not.toMatch(/DROP (TABLE|COLUMN)/);
  await expectLikeNew(project, url);
  expect(
    await sql(url, 'SELECT title, goal, (SELECT count(*)::int FROM "CrmPerson_orders") AS orders FROM "CrmPerson"'),
  ).toEqual([{ title: 'Ada', goal: 'b', orders: 1 }]);
});

describe('a module whose folder is deleted', () => {
  async function withNotes() {
    const project = new Scratch().write({
      'notes/models.yaml': `enums: { Mode: [a] }\n${model('Note', 'mode: Mode')}`,
    });
    await project.migration();
    const [file] = (await scaffold(project.root, 'migration', ['notes', 'index'])).files;
    // Until it has some SQL, it is not applied, and so can still change.
    const url = await started(project);
    writeFiles(project.root, {
      [file]: `${readFileSync(`${project.root}/${file}`, 'utf8')}CREATE VIEW "NoteModes" AS SELECT mode FROM "Note";`,
      'modules/notes/migrations/remove.sql': 'DROP VIEW IF EXISTS "NoteModes";',
    });
    await project.migration();
    await started(project, url);
    expect(await sql(url, 'SELECT FROM "NoteModes"')).toEqual([]);
    return { project, url };
  }

  it('takes its hand-written SQL along, and only with --allow-drop', async () => {
    const { project, url } = await withNotes();
    await expect(project.write({ notes: null }).migration()).rejects.toThrow(
      /notes.Note` would be dropped[^]*--allow-drop/,
    );
    expect(await generate(project.root, { keepTables: true })).toMatchObject({ undropped: ['notes'], migrations: [] });
    expect(await tablesIn(await started(project, url))).toEqual(['Note']);

    await project.migration({ allowDrop: true });
    await expectLikeNew(project, url);
    expect((await catalogueOf(url)).join()).not.toContain('Note');

    await project.write({ 'notes/models.yaml': model('Note', 'body: text') }).migration();
    await expectLikeNew(project, url);
    expect(await tablesIn(url)).toEqual(['Note']);
  });

  it('gets its migrations back when it is made anew before any drop', async () => {
    const { project, url } = await withNotes();
    await generate(project.write({ notes: null }).root, { keepTables: true });
    await project
      .write({
        'notes/models.yaml': `enums: { Mode: [a] }\n${model('Note', 'mode: Mode, size: { type: int, default: 1 }')}`,
      })
      .migration();
    await expectLikeNew(project, url);
  });

  it.each(['the copy', 'git', 'nowhere'])('leaves the migrations that others stand on, from %s', async (source) => {
    const { project, url } = await withNotes();
    project.write({
      'shop/module.config.mjs': requiring('notes'),
      'shop/models.yaml': model('Item', 'note: notes.Note'),
    });
    await project.migration();
    await started(project, url);
    if (source === 'git') git(project.root, 'init');
    if (source === 'git') commitAll(project.root);
    if (source !== 'the copy') writeFiles(project.root, { '.cache': null });
    project.write({ notes: null, 'shop/module.config.mjs': requiring(), 'shop/models.yaml': model('Item', '') });

    if (source === 'nowhere')
      return expect(project.migration({ allowDrop: true })).rejects.toThrow(/Put modules\/notes back/);
    await project.migration({ allowDrop: true });
    await expectLikeNew(project, url);
    expect(await tablesIn(url)).toEqual(['ShopItem']);
  });

  it('can first hand a model to another module', async () => {
    const project = new Scratch().write({ 'old/models.yaml': model('Thing') });
    await project.migration();
    const url = await started(project);
    await project
      .write({
        old: null,
        'shop/models.yaml': 'models: { Item: { renamedFrom: old.Thing, fields: { name: string } } }',
      })
      .migration();
    await expectLikeNew(project, url);
    expect(await tablesIn(url)).toEqual(['ShopItem']);
  });
});

it('writes one migration when two callers generate at once', async () => {
  const project = new Scratch();
  await project.migration();
  project.write({ 'shop/models.yaml': model('Item') });
  const results = await Promise.all([generate(project.root), generate(project.root)]);
  expect(results.map(({ migrations }) => migrations.length).sort()).toEqual([0, 1]);
});

it('takes a module that is copied in from another project with the migrations that it brings', async () => {
  const platform = await new Scratch().release([]);
  const [one, other] = [new Scratch(platform), new Scratch(platform)];
  await one.write({ 'shop/models.yaml': model('Item') }).migration();
  cpSync(`${one.root}/modules/shop`, `${other.root}/modules/shop`, { recursive: true });
  expect(await other.migration()).toBe('');
  expect(await tablesIn(await started(other))).toEqual(['ShopItem']);
});
