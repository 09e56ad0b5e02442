import { expect, it, onTestFinished } from 'vitest';
import { useApp } from '@tests/kit';
import { HookSystem, Veto } from '@/lib/modules/hooks';

const app = useApp();
const [LOG, BOOKS, DRAFTS] = ['/api/audit/entries', '/api/library/books', '/api/library/drafts'];
const made = async (client, path, values) => (await client.post(path, values)).body.data;
const log = async (client, query = '') => (await client.get(`${LOG}?${query}`)).body.data;

it('says who changed what, cascades included', async () => {
  const admin = await app.client.as('admin');
  const key = await app.client.asKey('member', admin.team);
  const author = await made(admin, '/api/library/people', { name: 'Mary' });
  const book = await made(admin, BOOKS, { title: 'Old', pages: 5, authorId: author.id });
  const { headers } = await key.patch(`${BOOKS}/${book.id}`, { title: 'New', pages: 5 });
  await admin.delete(`/api/library/people/${author.id}`);
  const entries = await log(admin, 'model=library.book');
  expect(entries).toMatchObject([
    { action: 'deleted', title: 'New', actor: { id: admin.user.id } },
    { action: 'updated', actor: { type: 'key', name: key.key.name }, correlationId: headers['x-correlation-id'] },
    { action: 'created', rowId: book.id },
  ]);
  expect(entries[1].changes).toEqual([{ field: 'title', label: 'Title', type: 'string', before: 'Old', after: 'New' }]);
});

it('is for the team’s admins, while a record’s history is for its readers', async () => {
  const [admin, stranger] = [await app.client.as('admin'), await app.client.as('owner')];
  const viewer = await app.client.as('viewer', admin.team);
  const history = `${BOOKS}/${(await made(admin, BOOKS, { title: 'A' })).id}/history`;
  expect([(await viewer.get(LOG)).status, await log(stranger)]).toEqual([403, []]);
  expect((await viewer.get(history)).body.data).toMatchObject([{ action: 'created' }]);
  expect((await stranger.get(history)).status).toBe(404);
});

it('stands or falls with the change', async () => {
  const admin = await app.client.as('admin');
  const undo = HookSystem.onChange(() => Promise.reject(new Veto('No')));
  expect((await admin.post(BOOKS, { title: 'A' }).finally(undo)).status).toBe(400);
  expect(await log(admin)).toEqual([]);

  await app.sql(`ALTER TABLE "AuditEntry" ADD CONSTRAINT refusing CHECK (title <> 'Unlogged')`);
  expect((await admin.post(BOOKS, { title: 'Unlogged' })).status).toBe(500);
  expect((await admin.get(BOOKS)).body.data).toEqual([]);
});

it('shows nothing that a hidden field, a policy or a read filter keeps back', async () => {
  const admin = await app.client.as('admin');
  const writer = await app.client.as('member', admin.team);
  await made(writer, BOOKS, { title: 'A', lockCode: 'SECRET-code', blurb: 'SECRET blurb' });
  const draft = await made(writer, DRAFTS, { title: 'SECRET plan', writerId: writer.user.id });
  onTestFinished(HookSystem.addFilter('library.book.read', (row) => ({ ...row, blurb: null })));
  const { text, body } = await admin.get(LOG);
  expect(body.data).toHaveLength(2);
  expect(text).not.toMatch(new RegExp(`SECRET|${draft.id}`));
  expect(JSON.stringify(await app.sql('SELECT * FROM "AuditEntry"'))).not.toContain('SECRET-code');
});

it('pages with no gap and no repeat', async () => {
  const admin = await app.client.as('admin');
  for (const title of 'ABC') await made(admin, BOOKS, { title });
  const { data, meta } = (await admin.get(`${LOG}?take=2`)).body;
  const all = [...data, ...(await log(admin, `take=2&cursor=${meta.nextCursor}`))];
  expect(all.map(({ title }) => title)).toEqual(['C', 'B', 'A']);
});

it('keeps what belongs to no team for operators', async () => {
  const operator = await app.client.as('operator');
  await made(operator, '/api/library/genres', { name: 'Poetry' });
  expect((await operator.get('/api/audit/platform-entries')).body.data[0]).toMatchObject({ title: 'Poetry' });
  expect((await (await app.client.as('owner')).get('/api/audit/platform-entries')).status).toBe(403);
});
