import { cpSync, existsSync, readFileSync } from 'node:fs';
import { beforeAll, expect, it, vi } from 'vitest';
import { emptyDatabase, sql } from '@tests/kit/database';
import { catalogueOf } from '@tests/support/catalogue';
import { Scratch } from '@tests/support/scratch';
import { ModuleDiscovery } from '@/lib/modules/module-discovery';
import { run as add } from '../src/commands/add.js';
import { run as eject } from '../src/commands/eject.js';
import { run as remove } from '../src/commands/remove.js';

const SAMPLES = ['brand', 'crm', 'notes', 'tasks'];
const TEAM = '11111111-1111-4111-8111-111111111111';
const model = (name, fields = 'name: string') => `models: { ${name}: { fields: { ${fields} } } }`;
const requiring = (name) => `export default { requires: ['${name}'] };`;
const STOCK = {
  'brand/module.config.mjs': "export default { type: 'theme', product: { name: 'Brand', modules: ['crm', 'notes'] } };",
  'crm/models.yaml': model('Contact'),
  'tasks/models.yaml': model('Task'),
  'notes/module.config.mjs': requiring('tasks'),
  'notes/models.yaml': model('Note', 'task: tasks.Task'),
  'extra/module.config.mjs': "export default { type: 'provider' };",
};

let platform: Scratch;
beforeAll(async () => {
  platform = await new Scratch().write(STOCK).release(SAMPLES);
  return vi.spyOn(console, 'log').mockReturnValue().mockRestore;
});

const call = (command, { root }, names: string, options = {}) => command({ root, args: names.split(' '), options });
const namesIn = async ({ root }) => (await ModuleDiscovery.discover(root)).map(({ name }) => name).sort();
const manifestOf = ({ root }) => readFileSync(`${root}/package.json`, 'utf8');

async function started(project, url?) {
  url ??= await emptyDatabase();
  await project.apply(url);
  return url;
}

it('adds a product with what it serves and what that requires', async () => {
  const project = new Scratch(platform);
  const url = await started(project);
  expect(await namesIn(project)).toEqual(['extra', 'team']);
  await expect(call(add, project, 'crn')).rejects.toThrow('Did you mean `crm`?');
  await call(add, project, 'brand');
  expect(await namesIn(project)).toEqual(['brand', 'crm', 'extra', 'notes', 'tasks', 'team']);
  expect(await catalogueOf(await started(project, url))).toEqual(await catalogueOf(await started(platform)));
});

it('removes only what nothing needs, loses data only when allowed to, and can add it again', async () => {
  const project = new Scratch(platform, SAMPLES);
  const [url, lagging] = [await started(project), await started(project)];
  const rows = `INSERT INTO "Team" (id) VALUES ('${TEAM}'); INSERT INTO "Task" ("teamId", id, name) VALUES ('${TEAM}', '${TEAM}', 'A')`;
  for (const one of [url, lagging]) await sql(one, rows);
  const before = manifestOf(project);
  await expect(call(remove, project, 'tasks')).rejects.toThrow('remove tasks notes');
  await expect(call(remove, project, 'tasks notes')).rejects.toThrow(
    /tasks.Task` would be dropped[^]*remove tasks notes --allow-drop/,
  );
  expect([manifestOf(project), existsSync(`${project.root}/prisma`)]).toEqual([before, false]);

  await call(remove, project, 'extra');
  await call(remove, project, 'notes', { allowDrop: true });
  await call(remove, project, 'tasks', { allowDrop: true });
  expect(await namesIn(project)).toEqual(['brand', 'crm', 'team']);
  expect((await catalogueOf(await started(project, url))).join()).not.toMatch(/Task|Note/);

  await call(add, project, 'notes extra');
  const whole = await catalogueOf(await started(platform));
  // One has seen the removal, one sees it only now, and one is new.
  for (const one of [url, lagging, undefined]) {
    const database = await started(project, one);
    expect([await catalogueOf(database), await sql(database, 'SELECT FROM "Task"')]).toEqual([whole, []]);
    expect((await project.apply(database)).applied).toEqual([]);
  }
});

it("starts after a removal that the project's earlier migrations stood on, whatever a later release does to that module", async () => {
  const project = new Scratch(platform, ['crm']);
  project.write({
    'shop/module.config.mjs': requiring('crm'),
    'shop/models.yaml': model('Order', 'buyer: crm.Contact'),
  });
  await project.migration();
  const url = await started(project);
  await expect(call(remove, project, 'crm', { allowDrop: true })).rejects.toThrow('crm is required by shop');
  await project
    .write({ 'shop/module.config.mjs': 'export default {};', 'shop/models.yaml': model('Order', '') })
    .migration({ allowDrop: true });
  await call(remove, project, 'crm', { allowDrop: true });

  const later = new Scratch();
  cpSync(platform.root, later.root, { recursive: true });
  project.install(
    await later
      .write({ 'crm/models.yaml': model('Contact', 'name: text, age: { type: int, default: 1 }') })
      .release(SAMPLES),
  );
  const shape = await catalogueOf(await started(project, url));
  expect([shape.join().includes('Crm'), shape]).toEqual([false, await catalogueOf(await started(project))]);
});

it("ejects a module, whose tables then follow the project's manifest and not the release's", async () => {
  const project = new Scratch(platform, ['crm']);
  const url = await started(project);
  await expect(call(eject, project, 'tasks')).rejects.toThrow('add tasks');
  await call(eject, project, 'crm');
  await expect(call(eject, project, 'crm')).rejects.toThrow('is there already');
  expect((await project.apply(url)).applied).toEqual([]);
  await project
    .write({ 'crm/models.yaml': model('Contact', 'name: string, mine: { type: int, default: 1 }') })
    .migration();

  const later = new Scratch();
  cpSync(platform.root, later.root, { recursive: true });
  project.install(
    await later
      .write({ 'crm/models.yaml': model('Contact', 'name: string, theirs: { type: int, default: 1 }') })
      .release(SAMPLES),
  );
  expect(await project.migration()).toBe('');
  expect((await catalogueOf(await started(project, url))).join().match(/\.(mine|theirs)/g)).toEqual(['.mine']);
});

it("lets the project's module and page win over stock ones that a later release adds", async () => {
  const page = { 'ui.yaml': 'pages: [{ path: /plans, component: a.tsx }]', 'src/a.tsx': '' };
  const within = (name, files) =>
    Object.fromEntries(Object.entries(files).map(([file, text]) => [`${name}/${file}`, text]));
  const project = new Scratch(platform).write(within('billing', { ...page, 'models.yaml': model('Plan') }));
  await project.migration();
  const url = await started(project);

  const later = new Scratch();
  cpSync(platform.root, later.root, { recursive: true });
  later.write({
    'billing/models.yaml': model('Plan', 'price: int'),
    'stripe/module.config.mjs': requiring('billing'),
    ...within('pricing', page),
  });
  project.install(await later.release(SAMPLES));
  expect([await project.migration(), (await project.apply(url)).applied]).toEqual(['', []]);
  expect(await namesIn(project)).toEqual(['billing', 'extra', 'pricing', 'team']);
});
