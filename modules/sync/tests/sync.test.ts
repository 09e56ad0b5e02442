import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { jobs } from '@nexus/agent';
import { toSearchParams } from '@nexus/sdk';
import { ended, Factory, useApp, useWorker } from '@tests/kit';
import { deviceOf } from '@tests/kit/device';
import { describe as modelOf } from '@/lib/schema/catalog';
import { HookSystem } from '@/lib/modules/hooks';
import { platform, setPlatform } from '@/lib/core/platform';
import { transaction } from '@/lib/core/transaction';
import { runQuery } from '../src/domain/query.js';
import { logChanges } from '../src/services/change-log.js';

const app = useApp();
useWorker();
const [JAR, JARS] = ['pantry.jar', '/api/pantry/jars'];
const names = ({ replica }, model = JAR) =>
  replica
    .rows(model)
    .map(({ name }) => name)
    .sort();
const outcomes = ({ replica }) => replica.problems.map(({ outcome }) => outcome);

/** Someone with a synced tab, a teammate who uses the API, and a jar. */
async function pantry(role = 'member') {
  const mate = await app.client.as('owner');
  const client = await app.client.as(role, mate.team);
  const { id } = (await mate.post(JARS, { name: 'Salt', code: 'SECRET' })).body.data;
  const open = deviceOf(client);
  const tab = await open();
  await tab.sync();
  return { mate, client, open, tab, id, jar: async () => (await mate.get(`${JARS}/${id}`)).body.data };
}

describe('a write', () => {
  it('shows at once, outlasts its tab, and replays through hooks and the audit log', async () => {
    const { client, open, tab, id, jar } = await pantry();
    const saving = tab.writer.update(JAR, id, { name: 'Sea salt' });
    expect(names(tab)).toEqual(['Sea salt']);
    await saving;
    tab.replica.close();
    onTestFinished(
      HookSystem.addFilter('pantry.jar.beforeUpdate', (data) => ({ ...data, name: data.name.toUpperCase() })),
    );
    const next = await open();
    // It follows a write of its own that a hook will change, which is no clash.
    await next.writer.update(JAR, id, { name: 'Rock salt' });
    await next.sync();
    expect([next.replica.rows(JAR), next.replica.outbox, outcomes(next)]).toEqual([[await jar()], [], []]);
    expect(names(next)).toEqual(['ROCK SALT']);
    expect((await client.get(`${JARS}/${id}/history`)).body.data[0].actor.id).toBe(client.user.id);
    expect(JSON.stringify(await next.replica.database.buckets.toArray())).not.toContain('SECRET');
  });

  it('merges other fields and links, and keeps both sides of a clash', async () => {
    const { mate, tab, id, jar } = await pantry();
    const [a, b] = await Promise.all(
      [1, 2].map(async () => (await Factory.create('pantry.shelf', { teamId: mate.team.id })).id),
    );
    await tab.writer.update(JAR, id, { name: 'Mine', note: 'Kept', spareIds: [a] });
    await mate.patch(`${JARS}/${id}`, { name: 'Theirs', spareIds: [b] });
    // Their name is now under ours, unseen, so a second edit must not overwrite it either.
    await tab.pull();
    await tab.writer.update(JAR, id, { name: 'Mine again' });
    await tab.sync();
    expect(await jar()).toMatchObject({ name: 'Theirs', note: 'Kept', spareIds: [a, b] });
    expect(tab.replica.problems).toMatchObject([
      { outcome: { status: 'clash', keys: ['name'] }, write: { data: { name: 'Mine again' } } },
    ]);
    expect(names(tab)).toEqual(['Theirs']);
  });

  it('clashes with what arrived while the person was typing', async () => {
    const { mate, tab, id, jar } = await pantry();
    const began = tab.replica.get(JAR, id);
    await mate.patch(`${JARS}/${id}`, { note: 'Theirs' });
    await tab.pull();
    await tab.writer.update(JAR, id, { note: 'Mine' }, began);
    await tab.sync();
    expect([(await jar()).note, outcomes(tab)]).toEqual(['Theirs', [{ status: 'clash', keys: ['note'] }]]);
  });

  it('to a deleted row is kept whole', async () => {
    const { mate, tab, id } = await pantry();
    await tab.writer.update(JAR, id, { note: 'An hour of typing' });
    await mate.delete(`${JARS}/${id}`);
    await tab.sync();
    expect(names(tab)).toEqual([]);
    expect(tab.replica.problems).toMatchObject([
      { outcome: { status: 'deleted' }, row: { name: 'Salt', note: 'An hour of typing' } },
    ]);
  });

  it('that is refused is taken back and kept, and holds up no other', async () => {
    const { tab, id } = await pantry();
    await tab.writer.create(JAR, crypto.randomUUID(), { name: 'No request can carry \0' });
    await tab.writer.update(JAR, id, { taken: 5 });
    await tab.writer.act({ path: '/sync/push', title: 'Not an action' });
    await tab.writer.create(JAR, crypto.randomUUID(), { name: 'Pepper' });
    await tab.sync();
    expect(names(tab)).toEqual(['Pepper', 'Salt']);
    expect(outcomes(tab).map(({ error }) => error.message)).toEqual([
      expect.stringContaining('NUL'),
      'taken: Cannot be set.',
      'Only a resource or an action can be queued.',
    ]);
  });

  it('has its writer’s role, as it is by then', async () => {
    const { mate, client, tab, id, jar } = await pantry();
    await tab.writer.update(JAR, id, { name: 'Late' });
    await tab.writer.delete(JAR, id);
    await mate.patch(`/api/team/members/${client.user.id}`, { role: 'viewer' });
    await tab.sync();
    expect([(await jar()).name, names(tab), outcomes(tab).map(({ error }) => error.code)]).toEqual([
      'Salt',
      ['Salt'],
      ['forbidden', 'forbidden'],
    ]);
  });

  it('waits while the cookie is someone else’s', async () => {
    const { mate, client, tab, id, jar } = await pantry();
    await tab.writer.update(JAR, id, { name: 'Waiting' });
    const { cookie } = client.headers;
    client.headers.cookie = mate.headers.cookie;
    await expect(tab.sync()).rejects.toMatchObject({ code: 'unauthenticated' });
    client.headers.cookie = cookie;
    await tab.sync();
    expect((await jar()).name).toBe('Waiting');
  });

  it('finds a field that was renamed while it waited', async () => {
    const { tab, id, jar } = await pantry();
    await tab.writer.update(JAR, id, { remark: 'From an older page' });
    await tab.sync();
    expect((await jar()).note).toBe('From an older page');
  });

  it('that is held can be withdrawn, until it has left', async () => {
    const { tab, id } = await pantry();
    const held = await tab.writer.delete(JAR, id, 60_000);
    await tab.sync();
    expect([names(tab), await tab.writer.withdraw(held), names(tab)]).toEqual([[], true, ['Salt']]);
    const followed = await tab.writer.delete(JAR, id, 60_000);
    await tab.writer.create(JAR, crypto.randomUUID(), { name: 'Pepper' });
    await tab.sync();
    expect(await tab.writer.withdraw(followed)).toBe(true);
    const expired = await tab.writer.delete(JAR, id, -1);
    await tab.sync();
    expect([await tab.writer.withdraw(expired), names(tab)]).toEqual([false, ['Pepper']]);
  });

  it('shows in another tab, and is applied once when both send it', async () => {
    const { open, tab, id, jar } = await pantry();
    const other = await open();
    await tab.writer.act({
      path: `/pantry/jars/${id}/take`,
      title: 'Take',
      effects: [{ model: JAR, id, values: { taken: 1 } }],
    });
    await expect.poll(() => other.replica.get(JAR, id).taken).toBe(1);
    await Promise.all([tab.sync(), other.sync()]);
    expect((await jar()).taken).toBe(1);
  });
});

describe('a pull', () => {
  it('does not miss a transaction that began early and commits late', async () => {
    const { mate, tab } = await pantry();
    const [written, released] = [Promise.withResolvers(), Promise.withResolvers()];
    onTestFinished(
      HookSystem.onChange(async ([{ after }]) => {
        if (after.name !== 'Late') return;
        written.resolve();
        await released.promise;
      }),
    );
    const late = mate.post(JARS, { name: 'Late' });
    await written.promise;
    await mate.post(JARS, { name: 'Early' });
    await tab.pull();
    expect(names(tab)).toEqual(['Early', 'Salt']);
    released.resolve();
    await late;
    await tab.pull();
    expect(names(tab)).toEqual(['Early', 'Late', 'Salt']);
  });

  it('never takes a local edit back while it is in flight', async () => {
    const { mate, open, tab, id } = await pantry();
    const [fetched, released] = [Promise.withResolvers(), Promise.withResolvers()];
    const slow = await open((send) => (call) => send(call).finally(() => (fetched.resolve(), released.promise)));
    await mate.patch(`${JARS}/${id}`, { note: 'So that the old name is sent' });
    const pulling = slow.pull();
    await fetched.promise;
    const shown = new Set();
    tab.replica.subscribe(() => shown.add(names(tab).join()));
    await tab.writer.update(JAR, id, { name: 'New' });
    await tab.push();
    released.resolve();
    await pulling;
    await tab.replica.refresh();
    await tab.pull();
    expect([[...shown], tab.replica.outbox]).toEqual([['New'], []]);
  });

  it('carries what a cascade deletes and unlinks, as the browser had foreseen', async () => {
    const { mate, id } = await pantry();
    const shelfId = (await mate.post('/api/pantry/shelves', { name: 'Top' })).body.data.id;
    await mate.post(JARS, { name: 'Doomed', shelfId });
    await mate.patch(`${JARS}/${id}`, { spareIds: [shelfId] });
    const tab = await deviceOf(mate)();
    await tab.sync();
    await tab.writer.delete('pantry.shelf', shelfId);
    expect(tab.replica.rows(JAR)).toMatchObject([{ name: 'Salt', spareIds: [] }]);
    await tab.sync();
    expect([tab.replica.rows(JAR), tab.replica.outbox]).toMatchObject([[{ name: 'Salt', spareIds: [] }], []]);
  });

  it.each([
    ['is too old', `UPDATE "SyncBatch" SET "createdAt" = now() - interval '31 days' WHERE owner = $1`],
    ['is from before a restore', `UPDATE "SyncBatch" SET id = gen_random_uuid(), ids = '[]' WHERE owner = $1`],
  ])('starts afresh when its cursor %s, and keeps unsent writes', async (_, sql) => {
    const { mate, tab, id } = await pantry();
    await tab.writer.create(JAR, crypto.randomUUID(), { name: 'Unsent' });
    await mate.delete(`${JARS}/${id}`);
    for (const name of 'AB') await mate.post(JARS, { name });
    await app.sql(sql, [mate.team.id]);
    await ended(await jobs.enqueue('sync.prune', {}));
    expect(JSON.stringify(await app.sql('SELECT ids FROM "SyncBatch"'))).not.toContain(id);
    await tab.pull();
    expect([names(tab), tab.replica.outbox.length]).toEqual([['A', 'B', 'Unsent'], 1]);
  });

  it('comes in pages, both the first copy and a large change', async () => {
    const { mate, client, tab } = await pantry();
    await mate.with({ 'content-type': 'text/csv' }).post(`${JARS}/import`, `name\n${'A\n'.repeat(3100)}`);
    const fresh = await deviceOf(client)();
    await Promise.all([tab.pull(), fresh.pull()]);
    expect([tab, fresh].map(({ replica }) => replica.rows(JAR).length)).toEqual([3101, 3101]);
  });

  it('obeys a policy, and tells not even the id of what that hides', async () => {
    const { mate, open } = await pantry();
    let heard = '';
    const tab = await open(
      (send) => (call) => send(call).then((answer) => ((heard += JSON.stringify(answer)), answer)),
    );
    const { id } = (await mate.post('/api/pantry/recipes', { name: 'Stew', cookId: mate.user.id })).body.data;
    await tab.pull();
    expect(heard).not.toContain(id);
    for (const shared of [true, false]) {
      await mate.patch(`/api/pantry/recipes/${id}`, { shared });
      await tab.pull();
      expect(names(tab, 'pantry.recipe')).toEqual(shared ? ['Stew'] : []);
    }
  });

  it('keeps to its team or its person', async () => {
    const [{ mate, client, tab }, stranger] = [await pantry(), await pantry()];
    const query = `user=${stranger.client.user.id}&cursor=${tab.replica.head.cursor}`;
    expect((await stranger.client.get(`/api/sync/pull?${query}`)).text).not.toContain(mate.team.id);
    expect((await stranger.client.with({ 'x-team': mate.team.id }).get(`/api/sync/pull?${query}`)).status).toBe(403);
    const own = await deviceOf(client, 'user')();
    await own.pull();
    for (const who of [mate, client]) await who.post('/api/pantry/cravings', { name: who.user.id });
    await own.pull();
    expect([names(own, 'pantry.craving'), names(own)]).toEqual([[client.user.id], []]);
  });
});

it('lists in the browser as the API does', async () => {
  const client = await app.client.as('member');
  const values = {
    blurb: fc.constantFrom('a', 'B', 'b', 'é', 'ab', '10%', 'Z z'),
    pages: fc.integer({ min: -2, max: 2 }),
    price: fc.constantFrom('-1.5', '2', '10', '9007199254740993.1', '9007199254740993.2'),
    inPrint: fc.boolean(),
    publishedOn: fc.constantFrom('2026-12-31', '2027-01-01'),
    format: fc.constantFrom('paperback', 'hard-cover', '1st edition'),
  };
  for (const book of fc.sample(fc.record(values, { requiredKeys: [] }), { seed: 1, numRuns: 30 }))
    await Factory.create('library.book', { ...book, teamId: client.team.id });
  const list = async (query) => (await client.get(`/api/library/books?${toSearchParams(query)}`)).body.data;
  const [rows, { fields }] = [await list({}), modelOf('library.book')];
  const key = fc.constantFrom(...Object.keys(values));
  const where = key.chain((name) => {
    const more =
      name === 'inPrint'
        ? []
        : ['gt', 'gte', 'lt', 'lte', ...(name === 'blurb' ? ['contains', 'startsWith', 'endsWith'] : [])];
    const test = fc.tuple(fc.constantFrom('eq', 'ne', ...more), values[name].map(String));
    return fc
      .oneof(test, test, fc.tuple(fc.constant('isNull'), fc.boolean()))
      .map((pair) => ({ [name]: Object.fromEntries([pair]) }));
  });
  const orderBy = fc.tuple(key, fc.constantFrom('asc', 'desc')).map((parts) => parts.join(':'));
  await fc.assert(
    fc.asyncProperty(fc.record({ where, orderBy, search: fc.constantFrom('', '', 'B') }), async (query) => {
      expect(runQuery(rows, fields, query, (name) => fields.find((field) => field.key === name))).toEqual(
        await list(query),
      );
    }),
    { seed: 2, numRuns: 120 },
  );
});

describe('a device takes a fresh copy', () => {
  /** A row that is in no log, so that only a fresh copy can bring it. */
  async function copiesAfter(event) {
    const { client, tab } = await pantry();
    await Factory.create(JAR, { teamId: client.team.id, name: 'Unlogged' });
    await tab.sync();
    expect(names(tab)).toEqual(['Salt']);
    await tab.writer.create(JAR, crypto.randomUUID(), { name: 'Unsent' });
    await event(client);
    await tab.sync();
    return names(tab);
  }

  it('after a restore, and keeps its unsent writes', async () => {
    const before = platform();
    onTestFinished(() => setPlatform(before));
    expect(await copiesAfter(() => setPlatform({ ...before, epoch: 'restored' }))).toEqual([
      'Salt',
      'Unlogged',
      'Unsent',
    ]);
  });

  it('after more changes at once than the log takes', async () => {
    const flood = ({ team }) => {
      const change = (_, id) => ({ model: JAR, before: null, after: { id: String(id), teamId: team.id } });
      return transaction(() => logChanges(Array.from({ length: 50_001 }, change)));
    };
    expect(await copiesAfter(flood)).toEqual(['Salt', 'Unlogged', 'Unsent']);
  });
});
