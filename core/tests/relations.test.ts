import { beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { Factory, useApp } from '@tests/kit';
import { HookSystem, Veto } from '@/lib/modules/hooks';

const app = useApp();
const API = '/api/library';
let client;

beforeEach(async () => void (client = await app.client.as('admin')));

const make = (name, values) => Factory.create(`library.${name}`, { teamId: client.team.id, ...values });

function watchChanges() {
  const seen = [];
  onTestFinished(
    HookSystem.onChange((changes) =>
      seen.push(
        ...changes.map(({ before, after }) => `${after ? 'changed' : 'deleted'} ${before.name ?? before.title}`),
      ),
    ),
  );
  return seen;
}

describe('many', () => {
  it('keeps its order, drops repeats, and is replaced as a whole', async () => {
    const [a, b, c] = [await make('tag'), await make('tag'), await make('tag')];
    const book = (await client.post(`${API}/books`, { title: 'T', tagIds: [c.id, a.id, c.id] })).body.data;
    expect(book.tagIds).toEqual([c.id, a.id]);
    expect((await client.patch(`${API}/books/${book.id}`, { title: 'U' })).body.data.tagIds).toEqual([c.id, a.id]);
    expect(
      (await client.patch(`${API}/books/${book.id}?include=tags`, { tagIds: [b.id, a.id] })).body.data,
    ).toMatchObject({ tags: [b, a], version: 3 });
    expect(
      (await client.patch(`${API}/books/${book.id}`, { tagIds: [crypto.randomUUID()] })).body.error.fields,
    ).toEqual({ tagIds: 'There is no such tag.' });
    expect((await client.get(`${API}/books/${book.id}`)).body.data.tagIds).toEqual([b.id, a.id]);
  });

  it('restricts by default', async () => {
    const tag = await make('tag');
    await make('draft', { tagIds: [tag.id] });
    expect((await client.delete(`${API}/tags/${tag.id}`)).body.error.code).toBe('referenced');
  });
});

describe('a delete', () => {
  it('shows the hooks all that it reaches, through cycles and other modules', async () => {
    const root = await make('person', { name: 'root' });
    const pupil = await make('person', { name: 'pupil', mentorId: root.id });
    await client.patch(`${API}/people/${root.id}`, { mentorId: pupil.id, friendIds: [pupil.id] });
    const other = await make('person', { name: 'other' });
    const friend = await make('person', { name: 'friend', friendIds: [pupil.id, other.id] });
    const book = await make('book', { title: 'book', authorId: pupil.id });
    await Factory.create('clients.contact', { teamId: client.team.id, name: 'fan', favouriteId: book.id });

    const seen = watchChanges();
    expect((await client.delete(`${API}/people/${root.id}`)).status).toBe(200);
    expect(seen.toSorted()).toEqual(['changed fan', 'changed friend', 'deleted book', 'deleted pupil', 'deleted root']);
    expect((await client.get(`${API}/people/${friend.id}`)).body.data).toMatchObject({
      friendIds: [other.id],
      version: 2,
    });
    expect((await client.get(`${API}/books`)).body.data).toEqual([]);
  });

  it.each(['library.book.beforeDelete', 'clients.contact.beforeUpdate'])(
    'is stopped whole by a veto in %s',
    async (hook) => {
      const author = await make('person');
      const book = await make('book', { authorId: author.id });
      await Factory.create('clients.contact', { teamId: client.team.id, favouriteId: book.id });
      onTestFinished(HookSystem.addFilter(hook, () => Promise.reject(new Veto('On loan'))));
      expect((await client.delete(`${API}/people/${author.id}`)).body.error.message).toBe('On loan');
      expect((await client.get('/api/clients/contacts?include=favourite')).body.data).toMatchObject([
        { favourite: book },
      ]);
    },
  );

  it('of a global row clears the links of every team', async () => {
    const genre = await Factory.create('library.genre');
    for (const title of ['ours', 'theirs']) await Factory.create('library.book', { title, genreId: genre.id });
    const seen = watchChanges();
    expect((await (await app.client.as('operator')).delete(`${API}/genres/${genre.id}`)).status).toBe(200);
    expect(seen.toSorted()).toEqual(['changed ours', 'changed theirs', `deleted ${genre.name}`]);
  });
});

it("serves the fields that one module adds to another's model", async () => {
  expect((await client.post('/api/clients/contacts', { name: 'A', cardNumber: '7' })).body.data.cardNumber).toBe('7');
  expect((await client.post('/api/clients/contacts', { name: 'B', cardNumber: '7' })).body.error.fields).toHaveProperty(
    'cardNumber',
  );
});

describe('hand-written routes', () => {
  it('read an action’s input from the query, the path and the body', async () => {
    const [, long] = [await make('book', { pages: 1 }), await make('book', { pages: 2 })];
    expect((await client.get(`${API}/books/longest?count=1`)).body.data).toEqual([{ id: long.id, title: long.title }]);
    expect((await client.get(`${API}/books/longest?count=many`)).body.error.fields).toHaveProperty('count');
    const lend = (body) => client.post(`${API}/books/${long.id}/lend`, body);
    expect((await lend()).body.data).toMatchObject({ loans: 1, borrowerId: client.user.id });
    expect((await lend({ id: crypto.randomUUID() })).status).toBe(400);
    expect((await lend({ note: 'x'.repeat(1024) })).status).toBe(413);
  });

  it('are closed unless they say otherwise', async () => {
    expect((await app.client.get(`${API}/titles`)).status).toBe(401);
    expect(await app.client.post(`${API}/echo/a%20b`, 'not json')).toMatchObject({
      status: 202,
      text: 'a b: not json',
    });
  });
});

it('hides a disabled module and keeps its table', async () => {
  expect((await client.get('/api/attic/boxes')).status).toBe(404);
  expect(await app.sql('SELECT count(*)::int FROM "AtticBox"')).toEqual([{ count: 0 }]);
});
