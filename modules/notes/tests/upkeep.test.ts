import { strFromU8, unzipSync } from 'fflate';
import { expect, it, onTestFinished } from 'vitest';
import { jobs, setPaused } from '@nexus/agent';
import { ended, useApp, useWorker } from '@tests/kit';
import { NOTES, vaultWith } from './vault.js';

const app = useApp({ NOTE_REVISION_RETENTION_DAYS: '30' });
useWorker();

it('prunes old versions, but for the newest of a note and those of a checkpoint', async () => {
  const vault = await vaultWith(app, { 'A.md': 'one', 'B.md': 'only' });
  const edit = (body) => vault.client.patch(vault.note('A.md'), { body });
  await edit('marked');
  await vault.client.post('/api/notes/checkpoints', { vaultId: vault.id, name: 'Draft' });
  await edit('three');
  await app.sql(`UPDATE "NotesRevision" SET "updatedAt" = now() - interval '31 days' WHERE "vaultId" = $1`, [vault.id]);
  for (const body of ['recent', 'newest']) await edit(body);
  expect(await ended(await jobs.enqueue('notes.prune', {}))).toMatchObject({ result: { count: 2 } });

  // The team's export has the texts of those that are left.
  await ended({ id: (await vault.client.post('/api/takeout/team')).body.data.jobId });
  const zip = unzipSync((await vault.client.get('/api/takeout/team/download')).bytes);
  const bodies = JSON.parse(strFromU8(zip['data/notes.revision.json'])).map(({ body }) => body);
  expect(bodies.sort()).toEqual(['marked', 'newest', 'only', 'recent']);
});

it('hides a large vault at once, from searches too, and then removes it with its files', async () => {
  const vault = await vaultWith(app, { 'A.md': 'findable' });
  const { client, id } = vault;
  const file = (await client.post('/api/files?name=a.txt', 'Hello')).body.data;
  await client.post('/api/notes/attachments', { vaultId: id, path: 'a.txt', file });
  await app.sql(
    `INSERT INTO "NotesRevision" ("teamId", id, "vaultId", "noteId", path) SELECT $1, gen_random_uuid(), $2, $3, 'A.md' FROM generate_series(1, 12000)`,
    [client.team.id, id, vault.ids['A.md']],
  );
  const seen = async () => [
    ...(await Promise.all(
      [vault.url, vault.note('A.md'), `/api/files/${file.id}`].map(async (path) => (await client.get(path)).status),
    )),
    ...(await Promise.all(
      [NOTES, '/api/notes/search?q=findable'].map(async (path) => (await client.get(path)).body.data.length),
    )),
  ];
  expect(await seen()).toEqual([200, 200, 200, 1, 1]);
  await setPaused('orchestrator.finish-deletion', true);
  onTestFinished(() => setPaused('orchestrator.finish-deletion', false));
  expect((await client.delete(vault.url)).status).toBe(200);
  const left = async () =>
    (
      await app.sql(`SELECT FROM "NotesVault" WHERE id = $1 UNION ALL SELECT FROM "FilesUpload" WHERE id = $2`, [
        id,
        file.id,
      ])
    ).length;
  expect([await seen(), await left()]).toEqual([[404, 404, 404, 0, 0], 2]);
  await setPaused('orchestrator.finish-deletion', false);
  await expect.poll(left, { timeout: 60_000 }).toBe(0);
});
