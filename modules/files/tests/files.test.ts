import { globSync } from 'node:fs';
import { expect, it } from 'vitest';
import { jobs } from '@nexus/agent';
import { ended, useApp, useWorker } from '@tests/kit';

const app = useApp({ MAX_FILE_MIB: '1' });
useWorker();
const BOOKS = '/api/library/books';

const send = (client, bytes, name = 'a.txt', type = 'text/plain') =>
  client.with({ 'content-type': type }).post(`/api/files?name=${encodeURIComponent(name)}`, bytes);
const upload = async (client, bytes = 'Hello', ...rest) => (await send(client, bytes, ...rest)).body.data;
const status = async (client, { id }) => (await client.get(`/api/files/${id}`)).status;
const onDisk = ({ id }) => globSync(`files/*/${id}*`, { cwd: app.dataDir }).length > 0;

async function attached(client) {
  const cover = await upload(client);
  return { cover, book: (await client.post(BOOKS, { title: cover.id, cover })).body.data };
}

it('is for its uploader, and then for whoever can read its row', async () => {
  const client = await app.client.as('member');
  const [mate, stranger] = [await app.client.as('viewer', client.team), await app.client.as('owner')];
  const cover = await upload(client, 'Hello', 'C:\\docs\\Ünï "x".txt');
  expect(cover).toMatchObject({ name: 'Ünï "x".txt', size: 5, type: 'text/plain' });
  expect([await status(client, cover), await status(mate, cover)]).toEqual([200, 404]);
  expect((await client.post(BOOKS, { title: 'A', cover })).body.data.cover).toEqual(cover);
  expect((await mate.with({ 'x-team': undefined }).get(`/api/files/${cover.id}`)).text).toBe('Hello');
  expect([await status(stranger, cover), await status(app.client, cover)]).toEqual([404, 401]);
});

it('obeys the policy of its row', async () => {
  const writer = await app.client.as('member');
  const owner = await app.client.as('owner', writer.team);
  const scan = await upload(writer);
  const { id } = (await writer.post('/api/library/drafts', { title: 'A', writerId: writer.user.id, scan })).body.data;
  expect(await status(owner, scan)).toBe(404);
  await writer.patch(`/api/library/drafts/${id}`, { shared: true });
  expect(await status(owner, scan)).toBe(200);
});

it('cannot be taken by its id, used twice or described falsely', async () => {
  const [client, thief] = [await app.client.as('member'), await app.client.as('member')];
  const [loose, { cover: used }] = [await upload(client), await attached(client)];
  for (const [who, cover] of [
    [thief, loose],
    [thief, used],
    [client, used],
    [client, { ...loose, size: 1 }],
  ])
    expect((await who.post(BOOKS, { title: 'B', cover })).body.error.fields).toHaveProperty('cover');
});

it.each([
  ['text/html', 'application/octet-stream', 'attachment'],
  ['image/svg+xml', 'application/octet-stream', 'attachment'],
  ['image/png', 'image/png', 'inline'],
])('never lets %s run as ours', async (type, served, disposition) => {
  const client = await app.client.as('user');
  const { id } = await upload(client, '<script>alert(1)</script>', 'a\r\nX: y', type);
  expect((await client.get(`/api/files/${id}`)).headers).toMatchObject({
    'content-type': served,
    'content-disposition': expect.stringMatching(new RegExp(`^${disposition};`)),
    'content-security-policy': expect.stringContaining('sandbox'),
    'x-content-type-options': 'nosniff',
  });
});

it('keeps to the platform’s limit and the field’s', async () => {
  const client = await app.client.as('member');
  const large = Buffer.alloc(2 ** 20 + 1);
  for (const sender of [client, client.with({ 'transfer-encoding': 'chunked' })])
    expect((await send(sender, large)).body.error.message).toContain('1 MiB');
  const cover = await upload(client, 'x'.repeat(2000));
  expect((await client.post(BOOKS, { title: 'A', cover })).body.error.fields.cover).toContain('At most 1');
  expect(globSync('files/*/*.partial', { cwd: app.dataDir })).toEqual([]);
});

it.each([
  ['its field is cleared', (client, id) => client.patch(`${BOOKS}/${id}`, { cover: null })],
  ['its row is deleted', (client, id) => client.delete(`${BOOKS}/${id}`)],
  ['its team is deleted', (client) => client.delete(`/api/team/teams/${client.team.id}`)],
])('goes when %s', async (_, remove) => {
  const client = await app.client.as('owner');
  const { cover, book } = await attached(client);
  expect(onDisk(cover)).toBe(true);
  expect((await remove(client, book.id)).status).toBe(200);
  await expect.poll(() => onDisk(cover)).toBe(false);
});

it('sweeps up orphans, and nothing else', async () => {
  const client = await app.client.as('owner');
  const [unused, kept, lost] = [await upload(client), await attached(client), await attached(client)];
  await app.sql('DELETE FROM "LibraryBook" WHERE id = $1', [lost.book.id]);
  await app.sql(
    `UPDATE "FilesUpload" SET "createdAt" = now() - interval '8 days', "updatedAt" = now() - interval '8 days'`,
  );
  const fresh = await upload(client);
  await ended(await jobs.enqueue('files.sweep', { orphans: true }));
  expect([unused, lost.cover, kept.cover, fresh].map(onDisk)).toEqual([false, false, true, true]);
});

it('shows an avatar to teammates alone', async () => {
  const client = await app.client.as('viewer');
  const avatar = await upload(client, 'png', 'me.png', 'image/png');
  expect((await client.patch('/api/user/account', { avatar })).status).toBe(200);
  const others = [await app.client.as('viewer', client.team), await app.client.as('owner')];
  expect(await Promise.all(others.map((other) => status(other, avatar)))).toEqual([200, 404]);
});
