import { globSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { Factory, useApp } from '@tests/kit';
import { deviceOf } from '@tests/kit/device';
import { startWorker } from '@tests/kit/worker';
import { continueDeletion, pendingDeletions } from '@/lib/models';
import { HookSystem, Veto } from '@/lib/modules/hooks';
import { newAddress, password, visitorOf } from '../../modules/user/tests/visitor.js';

const app = useApp();
const MANY = 10_001;
const [SHELVES, JARS] = ['/api/pantry/shelves', '/api/pantry/jars'];

const fill = (table, teamId, column, value, count = MANY) =>
  app.sql(
    `INSERT INTO "${table}" ("teamId", id, name, "${column}") SELECT $1, gen_random_uuid(), n, $2 FROM generate_series(1, ${count}) n`,
    [teamId, value],
  );
const count = async (table, column, value) =>
  (await app.sql(`SELECT count(*)::int FROM "${table}" WHERE "${column}" = $1`, [value]))[0].count;

async function finish() {
  const stop = await startWorker();
  await expect.poll(() => pendingDeletions(), { timeout: 100_000 }).toEqual([]);
  await stop();
}

function changesOf(model) {
  const seen = { deleted: 0, updated: 0 };
  onTestFinished(
    HookSystem.onChange((changes) => {
      for (const change of changes)
        if (change.model === model && change.before) seen[change.after ? 'updated' : 'deleted']++;
    }),
  );
  return seen;
}

it('hides a row and its children at once, and a job goes on from where it was stopped', async () => {
  const client = await app.client.as('admin');
  const teamId = client.team.id;
  const [shelf, other] = [
    await Factory.create('pantry.shelf', { teamId }),
    await Factory.create('pantry.shelf', { teamId }),
  ];
  const spare = await Factory.create('pantry.jar', { teamId, shelfId: other.id, spareIds: [shelf.id, other.id] });
  const tab = await deviceOf(client)();
  await tab.sync();
  await fill('PantryJar', teamId, 'shelfId', shelf.id);
  // Another team may well have a row with the same id.
  const stranger = await app.client.as('admin');
  await stranger.post(SHELVES, { id: shelf.id, name: 'Theirs' });
  const [jars, shelves] = [changesOf('pantry.jar'), changesOf('pantry.shelf')];

  const answers = await Promise.all([1, 2].map(() => client.delete(`${SHELVES}/${shelf.id}`)));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 404]);
  expect([await count('PantryJar', 'shelfId', shelf.id), (await client.get(JARS)).body.data.length]).toEqual([MANY, 1]);
  expect((await client.post(JARS, { name: 'Late', shelfId: shelf.id })).body.error.fields).toHaveProperty('shelfId');
  await tab.sync();
  expect(tab.replica.rows('pantry.shelf').map(({ id }) => id)).toEqual([other.id]);

  expect(await continueDeletion((await pendingDeletions())[0])).toBe(true);
  expect(await count('PantryJar', 'shelfId', shelf.id)).toBe(MANY - 500);
  await finish();
  expect([jars, shelves]).toEqual([
    { deleted: MANY, updated: 1 },
    { deleted: 1, updated: 0 },
  ]);
  expect((await client.get(JARS)).body.data).toMatchObject([{ id: spare.id, spareIds: [other.id] }]);
  expect([await count('PantryShelf', 'id', shelf.id), (await stranger.get(SHELVES)).body.data.length]).toEqual([1, 1]);
  expect(await count('AuditEntry', 'actorId', client.user.id)).toBe(MANY + 2);
});

it('leaves a large row as it was when a filter refuses', async () => {
  const client = await app.client.as('admin');
  const shelf = await Factory.create('pantry.shelf', { teamId: client.team.id });
  await fill('PantryJar', client.team.id, 'shelfId', shelf.id);
  onTestFinished(HookSystem.addFilter('pantry.shelf.beforeDelete', () => Promise.reject(new Veto('Not this one'))));
  expect((await client.delete(`${SHELVES}/${shelf.id}`)).body.error.message).toBe('Not this one');
  expect([await pendingDeletions(), (await client.get(SHELVES)).body.data.length]).toEqual([[], 1]);
});

it('closes a team at once, and removes its rows and files whatever refers to what', async () => {
  const owner = await app.client.as('owner');
  const { team } = owner;
  const [key, operator] = [await app.client.asKey('admin', team), await app.client.as('operator')];
  const cover = (await owner.post('/api/files?name=a.txt', 'Hello')).body.data;
  await owner.post('/api/library/books', { title: 'A', cover });
  await Factory.create('clients.deal', { teamId: team.id });
  const first = await Factory.create('library.draft', { teamId: team.id });
  await Factory.create('library.draft', { teamId: team.id, basedOnId: first.id });
  await fill('ClientsContact', team.id, 'score', 1);

  expect((await owner.delete(`/api/team/teams/${team.id}`)).status).toBe(200);
  const outside = owner.with({ 'x-team': undefined });
  expect(await count('ClientsContact', 'teamId', team.id)).toBe(MANY + 1);
  expect([(await owner.get(JARS)).status, (await key.get(JARS)).status]).toEqual([403, 401]);
  expect([
    (await outside.get('/api/team/teams')).body.data,
    (await outside.get(`/api/files/${cover.id}`)).status,
  ]).toEqual([[], 404]);
  expect((await operator.get('/api/team/operator/teams')).text).not.toContain(team.id);
  expect((await operator.patch(`/api/team/operator/teams/${team.id}`, { suspended: false })).body.error.message).toBe(
    'There is no such team.',
  );

  const stop = await startWorker();
  onTestFinished(() => stop());
  await expect.poll(() => count('Team', 'id', team.id), { timeout: 60_000 }).toBe(0);
  await expect.poll(() => globSync(`files/*/${cover.id}`, { cwd: app.dataDir })).toEqual([]);
});

it('frees an account’s address at once, unless something refers to it for good', async () => {
  const { signUp, signIn, signedIn } = visitorOf(app);
  const email = newAddress();
  const person = signedIn(await signUp({ email }));
  const user = (await person.get('/api/user/account')).body.data;
  const mate = await app.client.as('owner');
  await Factory.join(user, mate.team, 'member');
  await fill('PantryJar', mate.team.id, 'keeperId', user.id);
  await fill('PantryRecipe', mate.team.id, 'cookId', user.id, 3);
  // In a team of their own, which goes with them, such a row is in nobody's way.
  const own = (await person.post('/api/team/teams', { name: 'Own' })).body.data;
  await Factory.create('library.draft', { teamId: own.id, writerId: user.id });
  await fill('ClientsContact', own.id, 'score', 1);
  const draft = await Factory.create('library.draft', { teamId: mate.team.id, writerId: user.id });
  const leave = () => person.post('/api/user/account/delete', { confirmation: password });
  expect([(await leave()).body.error.code, await pendingDeletions()]).toEqual(['referenced', []]);

  await app.sql('DELETE FROM "LibraryDraft" WHERE id = $1', [draft.id]);
  expect((await leave()).status).toBe(200);
  expect([(await person.get('/api/user/account')).status, (await signIn(email)).status]).toEqual([401, 401]);
  expect((await mate.get('/api/team/members')).body.data).toHaveLength(1);
  expect([(await signUp({ email })).status, await count('User', 'id', user.id)]).toEqual([200, 1]);

  await finish();
  expect([await count('User', 'id', user.id), await count('PantryRecipe', 'cookId', user.id)]).toEqual([0, 0]);
  expect((await mate.get(`${JARS}?keeperId.isNull=true&total=true`)).body.meta.total).toBe(MANY);
  expect(await app.sql('SELECT FROM "AuditEntry" WHERE "actorId" = $1 AND "actorName" IS NOT NULL', [user.id])).toEqual(
    [],
  );
});
