import { describe, expect, it } from 'vitest';
import { loadProject } from '../src/project/load-project.js';
import { pluralOf, storedName } from '../src/project/names.js';
import { Scratch } from '@tests/support/scratch';

const model = (fields, rest = '') => `models:\n  Item:\n    fields:\n      ${fields}\n${rest && `    ${rest}\n`}`;
const hook = (call) => `export function init() {\n  HookSystem.${call}, () => {});\n}`;
const processor = (body) => `export class Count extends JobProcessor<Payload> {\n  ${body}\n}\n`;
const ITEM = model('name: string');

it('reports every problem in one run, each with its place, its line and a hint', async () => {
  const scratch = new Scratch().write({
    'shop/models.yaml':
      'models:\n  Item:\n    fields:\n      name: { type: strnig }\n      size: { type: int, optinal: true }\n',
    'shop/api.yaml': 'resources: [Itme]\n',
    'other/module.config.mjs': "export default {\n  requires: ['shopp'],\n};\n",
  });
  expect(await scratch.problems())
    .toBe(`modules/other/module.config.mjs:2:15: \`other\` requires \`shopp\`, which is missing.
  2 |   requires: ['shopp'],
    |               ^
  Did you mean \`shop\`?

modules/shop/api.yaml:1:13: Unknown model \`Itme\`.
  1 | resources: [Itme]
    |             ^
  Did you mean \`Item\`?

modules/shop/models.yaml:4:21: Unknown type \`strnig\`.
  4 |       name: { type: strnig }
    |                     ^
  Did you mean \`string\`?

modules/shop/models.yaml:5:26: Unknown key \`optinal\`.
  5 |       size: { type: int, optinal: true }
    |                          ^
  Did you mean \`optional\`?

4 problems found.`);
});

describe.each([
  [
    'models.yaml',
    [
      ['models:\n\tItem: {}', /:2:1: Tabs[^]*spaces/],
      [model('a: string\n      a: int'), /:5:7: Map keys must be unique/],
      [
        model('shared: boolean', 'policy: { read: sharde }'),
        /:5:21: The policy names `sharde`[^]*Did you mean "shared"/,
      ],
      [
        model('seen: { type: boolean, renamedFrom: shared }', 'policy: { write: NOT shared }'),
        /still says `shared`[^]*Write "seen"/,
      ],
      ['- a list', /must be a set of keys/],
      ['modles: {}', /Did you mean `models`/],
      ['models: { item: { fields: {} } }', /PascalCase/],
      ['models: { Item: }', /`fields` is missing/],
      [model('due_date: date'), /camelCase/],
      [model('a: integer'), /Did you mean `int`/],
      [model('a:'), /`type` is missing/],
      [model('a: { type: int, optional: yes }'), /true or false/],
      [model('version: int'), /already has `version`/],
      [model('team: team.Team'), /already has `teamId`/],
      [model('toString: string'), /meaning on JavaScript objects/],
      [model('a: Item\n      aId: string'), /Two fields give `shop.Item` the name `aId`/],
      [model('a: { type: int, default: many }'), /default does not fit/],
      [model('a: { type: int, max: 5, default: 6 }'), /at most 5/],
      [model('a: { type: date, default: 2027-02-30 }'), /real day/],
      [model('a: { type: int, min: 2, max: 1 }'), /`min` is above/],
      [model('a: { type: boolean, max: 1 }'), /`max` is for/],
      [model('a: { type: int, search: true }'), /`search` is for/],
      [model('a: { type: Item, optional: true, search: true }'), /has no text to search in/],
      [model('a: { type: int, inverse: items }'), /`inverse` is for relations/],
      [model('a: { type: Item, optional: true, inverse: aId }'), /already has `aId`/],
      [model('a: { type: Item, optional: true, hidden: true, inverse: items }'), /would reveal/],
      [model('a: { type: string, hidden: true, search: true }'), /would reveal/],
      [model('a: { type: string, hidden: true }', 'unique: [a]'), /would reveal/],
      [model('a: { type: string, many: true }'), /`many` is for relations/],
      [model('a: { type: Item, onDelete: setNull }'), /only with `optional/],
      [model('a: Team'), /Did you mean `team.Team`/],
      [model('name: string', 'indexes: [nmae]'), /Did you mean `name`/],
      [model('a: string', 'access: { read: public }'), /no role `public`/],
      [model('a: string', 'scope: tenant'), /`scope` cannot be `tenant`/],
      [model('ownerId: string', 'policy: { read: ownerId = 1 }'), /double quotes/],
      [model('ownerId: string', 'policy: { read: \'"onwerId" = 1\' }'), /Did you mean "ownerId"/],
      [model('a: string', 'policy: { read: "true) OR (true" }'), /one SQL condition/],
      [`${ITEM}  Shared: { scope: global, fields: { item: Item } }`, /global model cannot refer/],
      [`${ITEM}  Items: { fields: {} }`, /Both `shop.Item` and `shop.Items` would take the path/],
      ['enums: { Size: [s, s] }', /listed twice/],
      ['enums: { Size: ["a,b"] }', /cannot be an enum value/],
      ['extend: { team.User: { fields: { age: int } } }', /must be optional or have a default/],
      [Buffer.from('# caf\xe9', 'latin1'), /:1 is not valid UTF-8/],
    ],
  ],
  [
    'api.yaml',
    [
      ['actions: [{ method: POST, path: /go, action: go }]', /no file .*actions\/go.ts[^]*generate -- action shop go/],
      ['actions: [{ method: FETCH, path: /go, action: go }]', /`method` cannot be/],
      ['actions: [{ method: POST, path: "/a/:id", action: go }]', /Write a path such as/],
      ['resources: [team.Team]', /Only `team`/],
    ],
  ],
  [
    'ui.yaml',
    [
      ['pages: [{ path: /a }]', /either a `model` or a `component`/],
      ['pages: [{ path: /a, model: Item, icon: usres }]', /Did you mean `users`/],
      ['pages: [{ path: /a, model: Item, columns: [nmae] }]', /Did you mean `name`/],
      ['pages: [{ path: /a, model: Item, shell: desktp }]', /Did you mean `desktop`/],
      ['pages: [{ path: /a, model: Item, scope: site }]', /needs a team page/],
      ['pages: [{ path: /a, component: gone.tsx }]', /no component/],
    ],
  ],
  [
    'module.config.mjs',
    [
      ["export default {\n  type: 'feature',,\n};", /mjs:2:\d+: ParseError/],
      ['const config = {};', /Nothing is exported/],
      ["export default { type: 'featur' };", /Did you mean `feature`/],
      ["export default { require: ['team'] };", /Did you mean `requires`/],
      ["export default { requires: ['shop'] };", /cycle: shop → shop/],
      ["export default { product: { name: 'P' } };", /Only a theme/],
      [null, /This file is missing/],
    ],
  ],
  ['src/registry/shop.item.details.sdie/10-a.tsx', [['', /Did you mean `shop.item.details.side`/]]],
  ['src/registry/nav.main/a.tsx', [['', /would be ignored/]]],
  [
    'src/hooks/guard.ts',
    [
      ['export {};', /Nothing here would run/],
      [hook("addFilter('shop.itme.beforeDelete'"), /:2:25: Unknown hook[^]*Did you mean `shop.item.beforeDelete`/],
      [hook("addFilter('shop.item.beforeDelet'"), /Did you mean `shop.item.beforeDelete`/],
      [hook("on('shop.item.beforeDelete'"), /is a filter, not an event/],
    ],
  ],
  [
    'src/agent/count.ts',
    [
      [processor(''), /needs its job type[^]*jobType = 'shop.count'/],
      [processor('static jobType = TYPE;'), /written out/],
      [processor("static jobType = 'a b';"), /will not do as a name/],
      [
        processor("static jobType = 'a';\n  static on = ['shop.item.created', 'shop.thing.deleted'];"),
        /:3:38: Unknown hook/,
      ],
      [processor("static jobType = 'a';").repeat(2), /also used at modules\/shop\/src\/agent\/count.ts:1/],
      ['export default class Count extends PersistentAgent {}', /would not be found/],
    ],
  ],
  ['ui.yml', [['pages: []', /Name it ui.yaml/]]],
])('%s', (file, cases) => {
  it.each(cases)('%j', async (text, message) => {
    const valid = file === 'models.yaml' ? {} : { 'shop/models.yaml': ITEM, 'shop/api.yaml': 'resources: [Item]' };
    const problems = await new Scratch().write({ ...valid, [`shop/${file}`]: text }).problems();
    expect(problems).toMatch(message);
    expect(problems).toMatch(/\n1 problem found\.$/);
    expect(problems.startsWith(`modules/shop/${file}`)).toBe(true);
  });
});

it.each([
  `note IS NOT NULL AND lower(note) <> 'nite' -- notes`,
  `EXISTS (SELECT 1 FROM "Team" team WHERE team.id = "teamId" AND "createdAt"::date < current_date)`,
  'EXISTS (SELECT FROM my_table WHERE notes = note)',
])('leaves the policy %s alone', async (read) => {
  expect(
    await new Scratch()
      .write({ 'shop/models.yaml': { models: { Item: { fields: { note: 'string' }, policy: { read } } } } })
      .problems(),
  ).toBe('');
});

it('follows a model’s rename into its hooks, and leaves a module’s own hooks alone', async () => {
  const scratch = new Scratch().write({
    'shop/models.yaml': model('name: string', 'renamedFrom: WorkOrder'),
    'shop/src/hooks/guard.ts': hook("on('shop.workOrder.deleted'"),
  });
  expect(await scratch.problems()).toMatch(/would never run[^]*Did you mean `shop.item.deleted`/);
  expect(
    await scratch.write({ 'shop/src/own.ts': "HookSystem.dispatch('shop.workOrder.deleted', {});" }).problems(),
  ).toBe('');
});

it('points a drop at a misspelt renamedFrom', async () => {
  const scratch = new Scratch().write({ 'shop/models.yaml': model('load: int') });
  await scratch.migration();
  scratch.write({ 'shop/models.yaml': model('weight: { type: int, optional: true, renamedFrom: laod }') });
  await expect(scratch.migration()).rejects.toThrow(
    /names `laod`, which never existed. Did you mean `renamedFrom: load`/,
  );
});

describe('two modules', () => {
  const both = (file, text) => ({ [`one/${file}`]: text, [`two/${file}`]: text });
  const withPages = () =>
    new Scratch().write({
      ...both('models.yaml', ITEM),
      ...both('api.yaml', 'resources: [Item]'),
      ...both('ui.yaml', 'pages: [{ path: /items, model: Item }]'),
    });

  it('cannot claim one page path, unless no product serves both', async () => {
    expect(await withPages().problems()).toMatch(
      /Both `one` and `two` claim the path \/items[^]*modules\/one\/ui.yaml:1/,
    );
    const product = (name, more) => `export default { type: 'theme', product: { name: '${name}', ${more} } };`;
    expect(
      await withPages()
        .write({
          'a/module.config.mjs': product('A', 'default: true'),
          'b/module.config.mjs': product('B', "modules: ['two']"),
        })
        .problems(),
    ).toBe('');
  });

  it('cannot add one field to a model', async () => {
    const scratch = new Scratch().write(
      both('models.yaml', 'extend: { team.User: { fields: { age: { type: int, optional: true } } } }'),
    );
    expect(await scratch.problems()).toMatch(/Both `one` and `two` give `team.User` the name `age`/);
  });

  it('relate only through requires', async () => {
    const scratch = new Scratch().write({ 'one/models.yaml': ITEM, 'two/models.yaml': model('other: one.Item') });
    expect(await scratch.problems()).toMatch(/does not require/);
    expect(await scratch.write({ 'two/module.config.mjs': "export default { requires: ['one'] };" }).problems()).toBe(
      '',
    );
  });
});

it.each([
  ['a BOM', (text) => `\uFEFF${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le')],
  ['big-endian UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
])('reads manifests saved with %s', async (_, save) => {
  const scratch = new Scratch().write({
    'shop/module.config.mjs': save('export default {\n  order: 7,\n};\n'),
    'shop/models.yaml': save(model('name:\n        type: string\n        default: |-\n          Grüße\n          ✓')),
  });
  const shop = (await loadProject(scratch.root)).modules.at(-1);
  expect([shop.order, shop.models[0].fields[0].description.default]).toEqual([7, 'Grüße\n✓']);
});

it('names tables and plurals', () => {
  expect(
    ['Person', 'SalesPerson', 'Child', 'Category', 'Status', 'Analysis', 'Sheep', 'FAQ', 'APIKey'].map(pluralOf),
  ).toEqual(['People', 'SalesPeople', 'Children', 'Categories', 'Statuses', 'Analyses', 'Sheep', 'FAQs', 'APIKeys']);
  expect([storedName('tasks', 'Task'), storedName('tasks', 'Label'), storedName('help-desk', 'Ticket')]).toEqual([
    'Task',
    'TasksLabel',
    'HelpDeskTicket',
  ]);
});
