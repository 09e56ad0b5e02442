import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { Factory, useApp } from '@tests/kit';
import { runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { HookSystem } from '@/lib/modules/hooks';

const app = useApp();
const API = '/api/library';

describe('a hidden field', () => {
  const SECRET = 'open-sesame';
  let client, book;

  beforeAll(async () => {
    client = await app.client.as('owner');
    book = (await client.post(`${API}/books`, { title: 'Locked', lockCode: SECRET })).body.data;
    await client.post('/api/clients/contacts', { name: 'Reader', favouriteId: book.id });
  });

  it('is stored, and appears in no answer and no change', async () => {
    const changes = [];
    onTestFinished(HookSystem.onChange((batch) => changes.push(batch)));
    const replies = [
      await client.get(`${API}/books`),
      await client.patch(`${API}/books/${book.id}`, { lockCode: SECRET }),
      await client.get('/api/clients/contacts?include=favourite'),
    ];
    for (const { text } of replies) expect(text).toContain('Locked');
    expect(JSON.stringify([book, changes, replies.map(({ text }) => text)])).not.toMatch(/lockCode|sesame/);
    expect(await app.sql('SELECT "lockCode" FROM "LibraryBook"')).toEqual([{ lockCode: SECRET }]);
  });

  it.each(['%=x', '%.startsWith=open', '%.isNull=false', 'orderBy=%', 'select=%', 'include=%'])(
    'is as unknown as a missing one in %s',
    async (query) => {
      const ask = async (name) =>
        (await client.get(`${API}/books?${query.replace('%', name)}`)).body.error.message.replaceAll(name, '%');
      expect(await ask('lockCode')).toBe(await ask('lockCodx'));
    },
  );

  it('is not searched, reached through a relation, or told apart by writing it again', async () => {
    expect((await client.get(`${API}/books?search=sesame`)).body.data).toEqual([]);
    for (const query of ['favourite.lockCode=x', 'favouriteId.lockCode=x', 'orderBy=favourite.lockCode'])
      expect((await client.get(`/api/clients/contacts?${query}`)).status).toBe(400);
    const version = async (lockCode) => (await client.patch(`${API}/books/${book.id}`, { lockCode })).body.data.version;
    expect((await version(SECRET)) + 1).toBe(await version('wrong guess'));
  });
});

describe('a related model that the caller may not read', () => {
  it('gives the same answer whether or not a row exists', async () => {
    const member = await app.client.as('member');
    const valuation = await Factory.create('library.valuation', { teamId: member.team.id, note: 'priceless' });
    const book = await Factory.create('library.book', { teamId: member.team.id, valuationId: valuation.id });
    expect((await member.get(`${API}/books?include=valuation`)).status).toBe(403);
    expect((await member.get(`${API}/books?include=valuation&title=none`)).status).toBe(403);
    expect((await member.get(`${API}/books?search=priceless`)).body.data).toEqual([]);
    const link = async (valuationId) =>
      (await member.post(`${API}/books`, { title: 'T', valuationId })).body.error.message;
    expect(await link(valuation.id)).toBe(await link(crypto.randomUUID()));
    expect((await member.patch(`${API}/books/${book.id}`, { title: 'Kept', valuationId: valuation.id })).status).toBe(
      200,
    );
    expect(
      (await (await app.client.as('admin', member.team)).get(`${API}/books?include=valuation`)).body.data,
    ).toMatchObject([{ valuation }]);
  });
});

describe('a policy', () => {
  it('binds lists, writes, links, includes and hand-written queries', async () => {
    const writer = await app.client.as('member');
    const reader = await app.client.as('owner', writer.team);
    const tag = await Factory.create('library.tag', { teamId: writer.team.id });
    const write = (client, values) =>
      client.post(`${API}/drafts`, { title: 'D', writerId: client.user.id, tagIds: [tag.id], ...values });
    const secret = (await write(writer)).body.data;
    const shared = (await write(writer, { shared: true, basedOnId: secret.id })).body.data;

    expect((await reader.get(`${API}/drafts?include=basedOn&total=true`)).body).toMatchObject({
      data: [{ id: shared.id, basedOn: null, tagIds: [tag.id] }],
      meta: { total: 1 },
    });
    expect((await reader.patch(`${API}/drafts/${secret.id}`, {})).status).toBe(404);
    expect((await reader.patch(`${API}/drafts/${shared.id}`, { tagIds: [] })).status).toBe(403);
    expect((await reader.delete(`${API}/drafts/${shared.id}`)).status).toBe(403);
    expect((await write(reader, { writerId: writer.user.id })).status).toBe(403);
    expect((await write(reader, { basedOnId: secret.id })).body.error.message).toBe(
      (await write(reader, { basedOnId: crypto.randomUUID() })).body.error.message,
    );

    await runAs(reader.actor, async () => {
      expect([await db.libraryDraft.count(), await db.libraryDraft_tags.count()]).toEqual([1, 1]);
      expect([await db.libraryDraft.deleteMany(), await db.libraryDraft_tags.deleteMany()]).toEqual([
        { count: 0 },
        { count: 0 },
      ]);
    });
  });
});

describe('the other scopes', () => {
  it("keep a user's rows from everyone else, team mates and keys included", async () => {
    const owner = await app.client.as('viewer');
    const mate = await app.client.as('owner', owner.team);
    const { data } = (
      await owner.with({ 'x-team': undefined }).post(`${API}/bookmarks`, { address: 'https://example.com' })
    ).body;
    expect(data.userId).toBe(owner.user.id);
    expect((await owner.get(`${API}/bookmarks`)).body.data).toEqual([data]);
    expect((await mate.get(`${API}/bookmarks/${data.id}`)).status).toBe(404);
    expect(await runAs(mate.actor, () => db.libraryBookmark.count())).toBe(0);
    expect((await (await app.client.asKey('owner', owner.team)).get(`${API}/bookmarks`)).status).toBe(403);
  });

  it('let anyone read a public global model, and only an operator write it', async () => {
    const [operator, owner] = [await app.client.as('operator'), await app.client.as('owner')];
    expect((await owner.post(`${API}/genres`, { name: 'Poetry' })).status).toBe(403);
    await expect(runAs(owner.actor, () => db.libraryGenre.create({ data: { name: 'Poetry' } }))).rejects.toThrow(
      /row-level security/,
    );
    expect((await operator.post(`${API}/genres`, { name: 'Poetry' })).status).toBe(201);
    expect((await app.client.get(`${API}/genres`)).body.data).toMatchObject([{ name: 'Poetry' }]);
  });

  it('let anyone write a form that only an operator reads', async () => {
    const sent = await app.client.post(`${API}/suggestions`, { text: 'More poetry' });
    expect([sent.status, Object.keys(sent.body.data)]).toEqual([201, ['id']]);
    expect((await app.client.get(`${API}/suggestions`)).status).toBe(401);
    expect((await (await app.client.as('operator')).get(`${API}/suggestions`)).body.data).toMatchObject([
      { text: 'More poetry' },
    ]);
  });
});
