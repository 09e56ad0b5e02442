import { cpSync } from 'node:fs';
import pg from 'pg';
import { describe, expect, it, onTestFinished } from 'vitest';
import { emptyDatabase, sql } from '@tests/kit/database';
import { Scratch } from '@tests/support/scratch';
import { BACKUP_LOCK } from '@/lib/core/storage/deleting';

const FIELDS = { name: 'string', code: { type: 'string', optional: true }, size: 'Size' };
const manifest = (fields = {}, { sizes = ['small'], ...models } = {}) => ({
  'shop/models.yaml': { enums: { Size: sizes }, models: { Item: { fields: { ...FIELDS, ...fields } }, ...models } },
});
const byHand = (text) => ({ 'shop/migrations/30000000000000_mine.sql': `-- after: 20261224173000\n${text}` });

/** A database with two rows of one code, the code that runs on it, and the next release's checkout. */
async function running() {
  const [old, next, url] = [new Scratch().write(manifest()), new Scratch(), await emptyDatabase()];
  await old.migration();
  await old.apply(url);
  cpSync(old.root, next.root, { recursive: true });
  await sql(
    url,
    `WITH team AS (INSERT INTO "Team" (id) VALUES (gen_random_uuid()) RETURNING id)
     INSERT INTO "ShopItem" ("teamId", id, name, code, size) SELECT id, gen_random_uuid(), n, 'same', 'small' FROM team, generate_series(1, 2) n`,
  );
  const indexes = async () =>
    (
      await sql(
        url,
        `SELECT indexrelid::regclass::text AS name, indisvalid FROM pg_index WHERE indrelid = '"ShopItem"'::regclass`,
      )
    )
      .filter(({ name }) => !/pkey|createdAt/.test(name))
      .map(({ name, indisvalid }) => `${name} ${indisvalid}`);
  return { old, next, url, indexes };
}

async function beginBackup(url) {
  const backup = new pg.Client(url);
  await backup.connect();
  onTestFinished(() => backup.end());
  await backup.query(`SELECT pg_advisory_lock(${BACKUP_LOCK})`);
  await backup.query('BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT FROM "ShopItem"');
  return () => backup.query('COMMIT');
}

describe('a migration that meets a backup', () => {
  it.each([
    [
      'a column',
      { note: { type: 'text', optional: true } },
      /alter_shop_item.sql waits for a backup \(process \d+\), which uses "ShopItem"/,
    ],
    ['an index', { name: { type: 'string', index: true } }, /The index "ShopItem_name_idx" of .* waits for a backup/],
  ])('for %s says so, and holds up neither writes nor an old server’s start', async (_, fields, line) => {
    const [{ old, next, url }, said] = [await running(), []];
    await next.write(manifest(fields)).migration();
    const endBackup = await beginBackup(url);
    const deploys = Promise.all([1, 2].map(() => next.apply(url, (text) => said.push(text))));
    await expect.poll(() => said.join('\n')).toMatch(line);
    for (let round = 0; round < 5; round++)
      await sql(url, `SET lock_timeout = '10s'; UPDATE "ShopItem" SET version = version + 1`);
    expect((await old.apply(url)).applied).toEqual([]);
    await endBackup();
    expect((await deploys).flatMap(({ applied }) => applied)).toHaveLength(1);
  });
});

it('opens a new table to running servers before a later migration waits', async () => {
  const [{ next, url }, said] = [await running(), []];
  await next.write(manifest({}, { Box: { fields: { name: 'string' } } })).migration();
  await next.write(byHand('ALTER TABLE "ShopItem" ADD later text;')).migration();
  const endBackup = await beginBackup(url);
  const deploy = next.apply(url, (text) => said.push(text));
  await expect.poll(() => said.join()).toContain('mine.sql waits');
  expect(await sql(url, `SELECT has_table_privilege('nexus_app', '"ShopBox"', 'SELECT') AS may`)).toEqual([
    { may: true },
  ]);
  await endBackup();
  await deploy;
});

describe('an index on a table that is there', () => {
  it('is built concurrently, and again after a crash left it unfinished', async () => {
    const { next, url, indexes } = await running();
    const text = await next.write(manifest({ sku: { type: 'string', optional: true, unique: true } })).migration();
    expect(text).toContain('CREATE UNIQUE INDEX CONCURRENTLY "ShopItem_sku_key"');
    await next.apply(url);
    await sql(url, `UPDATE pg_index SET indisvalid = false WHERE indexrelid = '"ShopItem_sku_key"'::regclass`);
    await sql(url, `UPDATE _prisma_migrations SET applied_steps_count = 0 WHERE migration_name LIKE '%alter%'`);
    expect([(await next.apply(url)).applied, await indexes()]).toEqual([[], ['"ShopItem_sku_key" true']]);
  });

  it('leaves nothing applied when the rows break it', async () => {
    const { next, url, indexes } = await running();
    const changed = { code: { ...FIELDS.code, unique: true }, note: { type: 'text', optional: true } };
    expect(await next.write(manifest(changed)).migration()).toMatch(/INDEX CONCURRENTLY .* -- first/);
    await expect(next.apply(url)).rejects.toThrow(/failed and was rolled back: .*same\) is duplicated/);
    expect([await indexes(), Object.keys((await sql(url, 'TABLE "ShopItem"'))[0]).includes('note')]).toEqual([
      [],
      false,
    ]);
    await sql(url, 'UPDATE "ShopItem" SET code = name');
    await next.apply(url);
    expect(await indexes()).toEqual(['"ShopItem_code_key" true']);
  });
});

describe('the release before', () => {
  async function rollBack(files) {
    const { old, next, url } = await running();
    await next.write(files).migration({ allowDrop: true });
    expect((await next.apply(url)).applied).toHaveLength(1);
    return old.apply(url).then(
      ({ ahead }) => ahead.length,
      (error) => error.message,
    );
  }

  it.each(
    Object.entries({
      'an optional field and an index': manifest({ note: { type: 'string', optional: true, index: true } }),
      'a field with a default': manifest({ count: { type: 'int', default: 1 } }),
      'a model, and a relation to it': manifest(
        { box: { type: 'Box', optional: true } },
        { Box: { fields: { name: 'string' } } },
      ),
      'an enum value': manifest({}, { sizes: ['small', 'large'] }),
      'a view, by hand': byHand('CREATE VIEW names AS SELECT name FROM "ShopItem";'),
      'a change of rows that says it is harmless': byHand(`-- additive: yes\nUPDATE "ShopItem" SET code = 'x';`),
    }),
  )('starts after %s', async (_, files) => expect(await rollBack(files)).toBe(1));

  it.each(
    Object.entries({
      'a dropped field': manifest({ code: undefined }),
      'a renamed field': manifest({ code: undefined, sku: { ...FIELDS.code, renamedFrom: 'code' } }),
      'a field that became optional': manifest({ name: { type: 'string', optional: true } }),
      'a renamed enum value': manifest({}, { sizes: [{ value: 'tiny', renamedFrom: 'small' }] }),
      'a change of rows': byHand(`UPDATE "ShopItem" SET code = 'x';`),
      'a column that an insert must name': byHand('ALTER TABLE "TeamUser" ADD must text NOT NULL;'),
      'one that says it is not additive': byHand('-- additive: no\nSELECT 1;'),
    }),
  )('refuses after %s', async (_, files) => expect(await rollBack(files)).toContain('it did more than add'));
});
