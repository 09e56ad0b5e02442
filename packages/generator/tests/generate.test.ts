import { existsSync, globSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import { beforeAll, expect, it } from 'vitest';
import { parse } from 'yaml';
import { PLATFORM, ROOT, writeFiles } from '@tests/kit/files';
import { checkGenerated, generate, markApplied, scaffold, undoMigration } from '../src/index.js';
import { Scratch } from '@tests/support/scratch';

const scratch = new Scratch();
const { root } = scratch;
const MODELS = 'models: { Item: { fields: { name: string } } }';

const tree = () =>
  Object.fromEntries(
    globSync('**', { cwd: root })
      .filter((file) => statSync(path.join(root, file)).isFile())
      .map((file) => [file, readFileSync(path.join(root, file), 'utf8')]),
  );

beforeAll(() => generate(scratch.write({ 'shop/models.yaml': MODELS, 'shop/api.yaml': 'resources: [Item]' }).root));

it('marks its files, and changes nothing the second time', async () => {
  const before = tree();
  const sources = Object.keys(before).filter((file) => file.startsWith('modules/shop/src'));
  expect(sources.map((file) => before[file].startsWith('// GENERATED CODE'))).toEqual([true, true, true, true, true]);
  expect(await generate(root)).toMatchObject({ changed: [], migration: undefined });
  expect(tree()).toEqual(before);
});

it('changes no file when it refuses', async () => {
  scratch.write({ 'shop/models.yaml': 'models: { Thing: { fields: {} } }', 'shop/api.yaml': '' });
  const before = tree();
  await expect(generate(root)).rejects.toThrow(/would be dropped[^]*--allow-drop/);
  expect(tree()).toEqual(before);
  scratch.write({ 'shop/models.yaml': MODELS, 'shop/api.yaml': 'resources: [Item]' });
});

it('finds stale output, removes its own files, and leaves hand-written ones', async () => {
  const own = { 'shop/src/index.ts': 'export {};', 'shop/src/actions/mine.ts': 'export {};' };
  scratch.write({ 'shop/api.yaml': '', ...own });
  await expect(checkGenerated(root)).rejects.toThrow(/stale:[^]*pages\/api\/items.ts/);
  await generate(root);
  await checkGenerated(root);
  expect(existsSync(path.join(root, 'modules/shop/src/pages'))).toBe(false);
  for (const [file, text] of Object.entries(own)) expect(tree()[`modules/${file}`]).toBe(text);
});

it('never writes over a hand-written file', async () => {
  const file = 'modules/shop/src/services/item-service.ts';
  writeFiles(root, { [file]: '// Mine' });
  await expect(generate(root)).rejects.toThrow(/item-service.ts: .*hand-written/);
  await expect(scaffold(root, 'module', ['shop'])).rejects.toThrow(/already exists/);
  await expect(scaffold(root, 'action', ['shop', 'item'])).rejects.toThrow(/already exists/);
  expect(tree()[file]).toBe('// Mine');
  writeFiles(root, { [file]: null });
  await generate(root);
});

it('takes back a migration until it has been applied', async () => {
  const prisma = () =>
    Object.entries(tree()).filter(([file]) => /^(prisma|modules\/\w+)\/(migrations|snapshots)/.test(file));
  const before = prisma();
  scratch.write({ 'shop/models.yaml': 'models: { Item: { policy: { read: nonsense }, fields: { name: string } } }' });
  const { migration } = await generate(root);
  expect(undoMigration(root)).toEqual([migration]);
  expect(prisma()).toEqual(before);

  // One that was stacked on a failed one goes with it.
  const failed = (await generate(root)).migration;
  markApplied(root, /\d{14}/.exec(failed)[0]);
  scratch.write({ 'shop/models.yaml': MODELS });
  const stacked = (await generate(root)).migration;
  expect(undoMigration(root)).toEqual([stacked, failed]);
  expect(prisma()).toEqual(before);
  markApplied(root);
  expect(() => undoMigration(root)).toThrow(/nothing to take back/);
});

it.each(['models', 'api', 'ui'])(
  'writes a JSON Schema for %s.yaml that takes every real one and refuses a typo',
  (name) => {
    const validate = new Ajv({ strict: false }).compile(
      JSON.parse(readFileSync(path.join(ROOT, `generated/schemas/${name}.json`), 'utf8')),
    );
    const files = globSync(`{,tests/fixtures/}modules/*/${name}.yaml`, { cwd: PLATFORM });
    expect(files.length).toBeGreaterThan(3);
    for (const file of files)
      expect(validate(parse(readFileSync(path.join(PLATFORM, file), 'utf8'))) || validate.errors, file).toBe(true);
    const typo = {
      models: { models: { A: { fields: { a: { type: 'int', optinal: true } } } } },
      api: { actions: [{ metod: 'GET' }] },
      ui: { pages: [{ path: '/', titel: 'A' }] },
    };
    expect(validate(typo[name])).toBe(false);
  },
);

it("leaves Prisma's client as if it were made anew, although it writes only the changed models' types", async () => {
  const project = new Scratch();
  const client = () =>
    globSync('generated/prisma/**/*.ts', { cwd: project.root })
      .sort()
      .map((file) => [file, readFileSync(path.join(project.root, file), 'utf8')]);
  for (const more of [
    '',
    ', size: { type: int, default: 1 }',
    ', size: { type: int, optional: true, unique: true }',
    ', box: { type: Box, optional: true }',
  ]) {
    project.write({
      'shop/models.yaml': `models: { Box: { fields: { a: json } }, Item: { fields: { name: string, home: Box${more} } } }`,
    });
    await generate(project.root, { allowDrop: true });
    const made = client();
    writeFiles(project.root, { generated: null });
    await generate(project.root);
    expect(made).toEqual(client());
  }
});
