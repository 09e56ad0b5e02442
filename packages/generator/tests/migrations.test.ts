import { cpSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { writeFiles } from '@tests/kit/files';
import { emptyDatabase, sql } from '@tests/kit/database';
import { catalogueOf } from '@tests/support/catalogue';
import { Scratch } from '@tests/support/scratch';

const TEAM = '11111111-1111-4111-8111-111111111111';
const id = (n) => `00000000-0000-4000-8000-00000000000${n}`;

/** A scratch project at `manifest`, on a migrated database that has one team. */
async function released(manifest) {
  const scratch = new Scratch().write({ 'shop/models.yaml': manifest });
  const url = await emptyDatabase();
  const change = async (files, options) => {
    const text = await scratch.write(files).migration(options);
    await scratch.apply(url);
    return text;
  };
  await change({});
  await sql(url, `INSERT INTO "Team" (id) VALUES ('${TEAM}')`);
  const insert = (table, row) =>
    sql(
      url,
      `INSERT INTO "${table}" ("teamId", ${Object.keys(row)
        .map((key) => `"${key}"`)
        .join()}) VALUES ('${TEAM}', ${Object.keys(row)
        .map((_, at) => `$${at + 1}`)
        .join()})`,
      Object.values(row),
    );
  return { scratch, url, change, insert, query: (text) => sql(url, text) };
}

async function expectAsIfFresh({ scratch, url }) {
  const fresh = new Scratch();
  cpSync(`${scratch.root}/modules`, `${fresh.root}/modules`, {
    recursive: true,
    filter: (file) => !file.endsWith('/migrations'),
  });
  const other = await emptyDatabase();
  await fresh.migration();
  await fresh.apply(other);
  expect(await catalogueOf(url)).toEqual(await catalogueOf(other));
  expect(await scratch.migration()).toBe('');
}

it('keeps every row through renames, new enum values and an extension', async () => {
  const project = await released(`
enums: { Size: [s, l] }
models:
  Maker: { fields: { name: { type: string, unique: true } } }
  Item: { fields: { label: { type: string, index: true }, size: { type: Size, default: s }, maker: Maker, sellers: { type: Maker, many: true } } }`);
  await project.insert('ShopMaker', { id: id(1), name: 'Acme' });
  await project.insert('ShopItem', { id: id(2), label: 'Anvil', size: 'l', makerId: id(1) });
  await project.insert('ShopItem_sellers', { sourceId: id(2), targetId: id(1) });

  const text = await project.change({
    'shop/models.yaml': `
enums: { Size: [xs, s, m, { value: large, renamedFrom: l }] }
models:
  Brand: { renamedFrom: Maker, fields: { name: { type: string, unique: true } } }
  Product:
    renamedFrom: Item
    fields:
      title: { type: string, index: true, renamedFrom: label }
      label: { type: int, default: 4 }
      size: { type: Size, default: s }
      brand: { type: Brand, renamedFrom: maker }
      stockists: { type: Brand, many: true, renamedFrom: sellers }`,
    'stock/module.config.mjs': "export default { requires: ['shop'] };",
    'stock/models.yaml': 'extend: { shop.Product: { fields: { count: { type: int, default: 3 } } } }',
  });
  expect(text).not.toMatch(/DROP|CREATE (UNIQUE )?INDEX/);
  const rows = await project.query(
    `SELECT title, label, size, count, name FROM "ShopProduct" p JOIN "ShopProduct_stockists" ON "sourceId" = p.id JOIN "ShopBrand" b ON b.id = "brandId" AND b.id = "targetId"`,
  );
  expect(rows).toEqual([{ title: 'Anvil', label: 4, size: 'large', count: 3, name: 'Acme' }]);
  await expectAsIfFresh(project);
});

describe('a change of one field', () => {
  const manifest = (field, sizes = 's, m') =>
    `enums: { Size: [${sizes}] }\nmodels: { Item: { fields: { ${field && `a: ${field}`} } } }`;
  async function holding(field, value) {
    const project = await released(manifest(field));
    await project.insert('ShopItem', { id: id(1), a: value });
    return {
      ...project,
      value: async () => (await project.query(`SELECT to_jsonb(t) ->> 'a' AS a FROM "ShopItem" t`))[0].a,
    };
  }

  it.each([
    ['int', 5, 'decimal', '5'],
    ['bigint', '9007199254740993', 'decimal', '9007199254740993'],
    ['decimal', '1.25', 'text', '1.25'],
    ['datetime', '2027-01-02T03:04:05.678Z', 'string', '2027-01-02T03:04:05.678Z'],
    ['{ type: Size, default: s }', 'm', '{ type: string, default: x }', 'm'],
    ['string', 'plain', 'json', 'plain'],
    ['{ type: int, optional: true }', null, '{ type: int, default: 7 }', '7'],
    ['Size', 'm', '{ type: Size, default: l }', 'm', 's, m, l'],
    ['Size', 'm', 'Size', 'm', 'm, s'],
  ])('from %s (%s) to %s keeps the value', async (from, value, to, kept, sizes) => {
    const project = await holding(from, value);
    await project.change({ 'shop/models.yaml': manifest(to, sizes) });
    expect(await project.value()).toBe(kept);
  });

  it.each([
    ['string', 'x', '', /`shop.Item.a` would be dropped, with every value[^]*renamedFrom: a/, null],
    ['decimal', '1.6', 'int', /from decimal to int. Values may be rounded/, '2'],
    ['bigint', '7', 'int', /from bigint to int/, '7'],
    ['text', 'x', 'string', /from text to string/, 'x'],
    ['string', '12', 'int', /fails if a value does not convert/, '12'],
    ['datetime', '2027-01-02T23:00:00Z', 'date', /time of day would be lost/, '2027-01-02'],
    ['date', '2027-01-02', '{ type: boolean, optional: true }', /Every value in it would be lost/, null],
    [
      '{ type: Size, default: s }',
      'm',
      '{ type: Size, default: s }',
      /loses the enum value `m`. Rows that hold one would get 's'/,
      's',
      's',
    ],
    ['{ type: int, optional: true }', 1, 'int', /becomes required/, '1'],
  ])('from %s (%s) to "%s" is refused until --allow-drop', async (from, value, to, message, after, sizes) => {
    const project = await holding(from, value);
    const files = { 'shop/models.yaml': manifest(to, sizes) };
    await expect(project.change(files)).rejects.toThrow(message);
    await project.change(files, { allowDrop: true });
    expect(await project.value()).toBe(after);
  });

  it('rolls back whole when a value does not convert', async () => {
    const project = await holding('string', 'twelve');
    const before = await catalogueOf(project.url);
    await expect(
      project.change({ 'shop/models.yaml': manifest('int', 's, m, l') }, { allowDrop: true }),
    ).rejects.toThrow(/rolled back.*twelve/);
    expect([await catalogueOf(project.url), await project.value()]).toEqual([before, 'twelve']);
  });
});

it.each([
  [
    { 'shop/models.yaml': 'models: { Item: { fields: { a: int, b: int, c: string } } }' },
    /`shop.Item.c` is new, required and has no default[^]*`default` or `optional/,
  ],
  [{ 'shop/models.yaml': 'models: {}' }, /`shop.Item` would be dropped, with all its rows/],
  [{ shop: null }, /`shop.Item` would be dropped/],
  [
    { 'shop/models.yaml': 'models: { Item: { scope: user, fields: { a: int, b: int } } }' },
    /moves from team to user scope/,
  ],
  [
    {
      'shop/models.yaml':
        'models: { Item: { fields: { a: { type: int, renamedFrom: b }, b: { type: int, renamedFrom: a } } } }',
    },
    /cannot be renamed/,
  ],
])('refuses %j', async (files, message) => {
  const scratch = new Scratch().write({ 'shop/models.yaml': 'models: { Item: { fields: { a: int, b: int } } }' });
  await scratch.migration();
  await expect(scratch.write(files).migration()).rejects.toThrow(message);
});

it('leads from any manifest to any other, to the very database that a fresh start makes', async () => {
  const flags = { optional: fc.boolean(), index: fc.boolean(), unique: fc.boolean() };
  const field = fc.oneof(
    fc.record({ type: fc.constantFrom('string', 'int', 'decimal', 'date', 'datetime', 'boolean', 'Size'), ...flags }),
    fc.constantFrom(
      { type: 'Size', default: 's' },
      { type: 'int', default: 1 },
      { type: 'json', default: [] },
      { type: 'datetime', default: 'now' },
    ),
    fc.record({
      type: fc.constantFrom('Item', 'team.User'),
      optional: fc.constant(true),
      many: fc.boolean(),
      onDelete: fc.constantFrom('restrict', 'cascade', 'setNull'),
    }),
  );
  const model = fc
    .record({ fields: fc.record({ a: field, b: field, c: field }, { requiredKeys: [] }), guarded: fc.boolean() })
    .map(({ fields, guarded }) => ({
      fields,
      ...(guarded && fields.a && !/Item|User/.test(fields.a.type) && { policy: { read: 'a IS NOT NULL' } }),
    }));
  const sizes = fc.shuffledSubarray(['m', 'l', 'xl']).map((more) => ['s', ...more]);
  const manifest = fc.record({
    enums: fc.record({ Size: sizes }),
    models: fc.record({ Item: model, Part: model }, { requiredKeys: ['Item'] }),
  });
  await fc.assert(
    fc.asyncProperty(manifest, manifest, fc.boolean(), async (first, second, renames) => {
      const next = JSON.parse(JSON.stringify(second));
      if (renames) {
        const { Part, Item } = next.models;
        next.models = { Item, ...(Part && { Piece: { ...Part, renamedFrom: 'Part' } }) };
        const { b, ...rest } = Item.fields;
        Item.fields = { ...rest, ...(b && { d: { ...b, renamedFrom: 'b' } }) };
      }
      const project = await released(JSON.parse(JSON.stringify(first)));
      await project.change({ 'shop/models.yaml': next }, { allowDrop: true });
      await expectAsIfFresh(project);
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 20), endOnFailure: true },
  );
});

describe('start-up', () => {
  const file = (name) => `prisma/migrations/${name}/migration.sql`;
  const EMPTY = 'models: {}';

  it('runs hand-written SQL once, even when it is older than the last, and when two start together', async () => {
    const { scratch, url, query } = await released(EMPTY);
    writeFiles(scratch.root, {
      [file('20261223000000_early')]:
        "CREATE TABLE note (text text DEFAULT 'a;b');\r\nINSERT INTO note DEFAULT VALUES; -- $$",
    });
    const starts = await Promise.all([scratch.apply(url), scratch.apply(url)]);
    expect(starts.flatMap(({ applied }) => applied)).toEqual(['20261223000000_early']);
    expect(await query('SELECT * FROM note')).toEqual([{ text: 'a;b' }]);
  });

  it.each(['CREATE TABLE half ();\nSELEC 1;', 'CREATE TABLE half ();\nCOMMIT;\nSELECT 1 / 0;'])(
    'rolls back %j',
    async (text) => {
      const { scratch, url, query } = await released(EMPTY);
      writeFiles(scratch.root, { [file('30000000000000_bad')]: text });
      await expect(scratch.apply(url)).rejects.toThrow(
        /30000000000000_bad\/migration.sql.* failed and was rolled back/,
      );
      expect(await query("SELECT to_regclass('half') AS half")).toEqual([{ half: null }]);
    },
  );

  it.each([
    ['SELECT 2', /was edited after it was applied/],
    [null, /missing from disk/],
  ])('stops when an applied migration becomes %j', async (text, message) => {
    const { scratch, url } = await released(EMPTY);
    writeFiles(scratch.root, { [file('30000000000000_mine')]: 'ALTER TABLE "TeamUser" DROP version' });
    await scratch.apply(url);
    writeFiles(scratch.root, { [file('30000000000000_mine')]: text });
    await expect(scratch.apply(url)).rejects.toThrow(message);
  });
});

it('keeps the search indexes in step with renames, new types and extensions', async () => {
  const manifest = (name, fields, more = '') => `models:\n  ${name}:\n    ${more}\n    fields: { ${fields} }\n`;
  const searched = (more = '') => `{ type: string, optional: true, search: true${more} }`;
  const project = await released(manifest('Item', `name: ${searched()}, code: ${searched()}`));
  await project.insert('ShopItem', { id: id(1), name: 'García', code: '123' });
  const find = async (index, word) =>
    (
      await project.query(
        `SELECT nexus.search('${index}', '${word}', 9) AS ids FROM set_config('nexus.team_id', '${TEAM}', false)`,
      )
    )[0].ids;

  const renamed = `label: ${searched(', renamedFrom: name')}`;
  const text = await project.change({
    'shop/models.yaml': manifest('Thing', `${renamed}, code: ${searched()}`, 'renamedFrom: Item'),
  });
  expect([text.includes('USING gin'), await find('ShopThing_code_label_search', 'garcia')]).toEqual([false, [id(1)]]);

  await project.change(
    {
      'shop/models.yaml': manifest('Thing', `${renamed}, code: { type: int, optional: true }`, 'renamedFrom: Item'),
      'more/module.config.mjs': "export default { requires: ['shop'] };",
      'more/models.yaml': `extend:\n  shop.Thing:\n    fields: { note: ${searched(', default: hello')} }\n`,
    },
    { allowDrop: true },
  );
  expect([await find('ShopThing_label_search', 'garcia'), await find('ShopThing_note_search', 'hello')]).toEqual([
    [id(1)],
    [id(1)],
  ]);
  await expectAsIfFresh(project);
});
