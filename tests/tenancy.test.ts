import { beforeAll, describe, expect, it } from 'vitest';
import { Factory, useApp } from '@tests/kit';
import { PLATFORM, ROOT } from './kit/files.js';
import { runAs } from '@/lib/core/context';
import { db, Prisma } from '@/lib/core/db';
import { allModels, describe as describeModel, referencesTo } from '@/lib/schema/catalog';
import { CrudService } from '@/lib/models/crud-service';
import { linkTable, visibleFields } from '@/lib/schema/description';
import { chunks } from '@/lib/schema/values';
import { ModuleDiscovery } from '@/lib/modules/module-discovery';
import { productFor } from '@/lib/modules/products';

// Every team-scoped model in the manifests is walked, so a new module is covered without a line here.
// A project's tests cover its own, and the stock ones that those lead to.
const modules = await ModuleDiscovery.discover(ROOT);
const isInstalled = PLATFORM.includes('node_modules');
const covered = modules.filter(({ stock }) => !stock || !isInstalled).map(({ name }) => name);
const isCovered = ({ module }) => covered.includes(module);
const models = allModels().filter(
  (model) => model.scope === 'team' && [model, ...referencesTo(model).map(({ field }) => field)].some(isCovered),
);
const app = useApp();

const enabled = modules.filter((module) => module.enabled).map(({ name }) => name);

const isRouted = (model) => enabled.includes(model.module) && model.path && model.access.read !== 'none';
const delegateOf = (table) => db[table[0].toLowerCase() + table.slice(1)];
const raw = (table) => Prisma.raw(`"${table}"`);

/** An owner of a new team, on the product that serves this model. Null where no route does. */
async function ownerFor(model) {
  const client = await app.client.as('owner');
  const product = app.running.products.find(({ modules }) => modules.has(model.module));
  const host = new URL((product ?? productFor(app.running.products)).url).host;
  const { team, user, actor } = client;
  return { team, user, actor, http: isRouted(model) ? client.with({ host, origin: `http://${host}` }) : null };
}

/** A row that its team's owner can see, even under a policy about a user. */
function seed(model, { team, user }, values = {}) {
  const people = model.fields.filter((field) => field.target === 'user.user' && !field.many);
  return Factory.create(model.key, {
    teamId: team.id,
    ...Object.fromEntries(people.map(({ key }) => [key, user.id])),
    ...values,
  });
}

it.runIf(!isInstalled)('finds the models', () => {
  expect(models.map(({ key }) => key)).toContain('team.apiKey');
});

it('has row-level security on every table', async () => {
  const open = await app.sql(
    `SELECT relname FROM pg_class WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND NOT relrowsecurity`,
  );
  expect(open).toEqual([{ relname: '_prisma_migrations' }]);
});

describe.each(models)('$key', (model) => {
  const path = `/api${model.path}`;
  const routed = isRouted(model);
  let a, b, row, own;

  beforeAll(async () => {
    [a, b] = [await ownerFor(model), await ownerFor(model)];
    [row, own] = [await seed(model, a), await seed(model, b)];
  });

  const stored = () => app.sql(`SELECT * FROM "${model.table}" WHERE "teamId" = $1 ORDER BY id`, [a.team.id]);
  const ids = (rows) => rows.map(({ id }) => id);

  if (routed)
    it('cannot be listed, counted, fetched or filtered for by another team', async () => {
      expect((await a.http.get(`${path}/${row.id}`)).status).toBe(200);
      const list = await b.http.get(`${path}?total=true`);
      expect(list.status).toBe(200);
      expect([ids(list.body.data), list.body.meta.total]).toEqual([[own.id], 1]);
      expect((await b.http.get(`${path}/${row.id}`)).status).toBe(404);
      for (const filter of [
        `id=${row.id}`,
        `teamId=${a.team.id}`,
        `teamId.ne=${b.team.id}`,
        `id.in=${row.id},${row.id}`,
      ]) {
        expect((await b.http.get(`${path}?total=true&${filter}`)).body, filter).toMatchObject({
          data: [],
          meta: { total: 0 },
        });
      }
      expect((await b.http.with({ 'x-team': a.team.id }).get(path)).status).toBe(403);
    });

  if (routed)
    it('cannot be changed or deleted by another team', async () => {
      const before = await stored();
      expect((await b.http.patch(`${path}/${row.id}`, {})).status).toBe(model.access.write === 'none' ? 403 : 404);
      expect((await b.http.delete(`${path}/${row.id}`)).status).toBe(model.access.delete === 'none' ? 403 : 404);
      expect((await b.http.patch(`${path}/${own.id}`, { teamId: a.team.id })).status).toBe(
        model.access.write === 'none' ? 403 : 400,
      );
      expect(await stored()).toEqual(before);
    });

  it('is out of reach of a hand-written query with no where', async () => {
    const delegate = delegateOf(model.table);
    const before = await stored();
    expect(ids(await runAs(a.actor, () => delegate.findMany()))).toContain(row.id);
    expect(ids(await runAs(b.actor, () => delegate.findMany()))).toEqual([own.id]);
    expect(await runAs(b.actor, () => delegate.count())).toBe(1);
    expect(
      await runAs(b.actor, () => delegate.findUnique({ where: { teamId_id: { teamId: a.team.id, id: row.id } } })),
    ).toBeNull();
    expect(await runAs(b.actor, () => delegate.updateMany({ data: { version: 1 } }))).toEqual({ count: 1 });
    expect(await runAs(b.actor, () => delegate.deleteMany({ where: { id: { not: own.id } } }))).toEqual({ count: 0 });
    expect(await delegate.findMany()).toEqual([]);
    expect(await stored()).toEqual(before);
  });

  it('is out of reach of raw SQL', async () => {
    const table = raw(model.table);
    const before = await stored();
    expect(await runAs(b.actor, () => db.$queryRaw`SELECT id FROM ${table}`)).toEqual([{ id: own.id }]);
    expect(await db.$queryRaw`SELECT id FROM ${table}`).toEqual([]);
    expect(await runAs(b.actor, () => db.$executeRaw`UPDATE ${table} SET version = 1`)).toBe(1);
    expect(await runAs(b.actor, () => db.$executeRaw`DELETE FROM ${table} WHERE id = ${row.id}::uuid`)).toBe(0);
    await expect(
      runAs(b.actor, () => db.$executeRaw`UPDATE ${table} SET "teamId" = ${a.team.id}::uuid`),
    ).rejects.toThrow(/row-level security/);
    const planted = JSON.stringify({ ...before[0], id: crypto.randomUUID() });
    const insert = () =>
      db.$executeRaw`INSERT INTO ${table} SELECT * FROM jsonb_populate_record(NULL::${table}, ${planted}::jsonb)`;
    await expect(runAs(b.actor, insert)).rejects.toThrow(/row-level security/);
    await expect(runAs(b.actor, () => db.$executeRaw`TRUNCATE ${table} CASCADE`)).rejects.toThrow(/permission denied/);
    expect(await stored()).toEqual(before);
  });

  for (const { model: source, field } of referencesTo(model)) {
    it(`cannot be linked to, or included, through ${source.key}.${field.name}`, async () => {
      const other = await ownerFor(source);
      const service = new CrudService(source.key);
      const mine = await seed(source, other);
      const link = { [field.key]: field.many ? [row.id] : row.id };

      const refused = await service.update(mine.id, link, undefined, other.actor);
      expect(refused).toMatchObject({
        success: false,
        error: { code: 'invalid', fields: { [field.key]: expect.stringMatching(/no such/) } },
      });
      const direct = field.many
        ? () =>
            delegateOf(linkTable(source.table, field.name)).create({ data: { sourceId: mine.id, targetId: row.id } })
        : () => delegateOf(source.table).updateMany({ data: link });
      await expect(runAs(other.actor, direct)).rejects.toThrow(/Foreign key/);
      if (field.hidden) return;

      // Ids are unique only within a team, so the other team's row of the same id must not be the one included.
      const twin = await seed(model, other, { id: row.id });
      const linked = await service.update(mine.id, link, { include: [field.name] }, other.actor);
      expect([linked.data[field.name]].flat()).toMatchObject([{ id: twin.id, teamId: other.team.id }]);
    });
  }

  for (const field of visibleFields(model).filter(
    ({ target }) => target && describeModel(target).key === 'user.user',
  )) {
    it(`cannot name a user of another team in ${field.name}`, async () => {
      const link = { [field.key]: field.many ? [a.user.id] : a.user.id };
      const refused = await new CrudService(model.key).update(own.id, link, undefined, b.actor);
      expect(refused).toMatchObject({ success: false, error: { code: 'invalid' } });
    });
  }
});

it.runIf(models.length > 0)("holds with 50 teams' requests interleaved", async () => {
  const tenants = [];
  for (let at = 0; at < 50; at++) {
    const model = models[at % models.length];
    const owner = await ownerFor(model);
    tenants.push({ model, owner, row: await seed(model, owner) });
  }
  const ways = tenants.flatMap(({ model, owner, row }) => {
    const delegate = delegateOf(model.table);
    const asOwner = (work) => () => runAs(owner.actor, work);
    return [
      ...(owner.http ? [async () => (await owner.http.get(`/api${model.path}`)).body.data] : []),
      asOwner(() => delegate.findMany()),
      asOwner(() => db.$queryRaw`SELECT id, "teamId" FROM ${raw(model.table)}`),
      asOwner(async () => [await delegate.findUnique({ where: { teamId_id: { teamId: owner.team.id, id: row.id } } })]),
      asOwner(() =>
        db.$transaction(async () => (await delegate.updateMany({ data: { version: 1 } })) && delegate.findMany()),
      ),
    ].map((read) => async () => expect(await read()).toMatchObject([{ id: row.id, teamId: owner.team.id }]));
  });
  // Fewer at once than the server would turn away as an overload.
  for (const stride of [1, 7, 13, 31])
    for (const some of chunks(
      ways.map((_, at) => ways[(at * stride) % ways.length]),
      150,
    ))
      await Promise.all(some.map((way) => way()));
  expect(ways.length).toBeGreaterThanOrEqual(200);
});
