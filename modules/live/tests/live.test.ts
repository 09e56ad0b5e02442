import { expect, it } from 'vitest';
import { useApp } from '@tests/kit';
import { listen } from '@tests/kit/events';

const app = useApp();
const MODELS = 'library.book,library.draft,library.valuation,library.tag';

it('tells a viewer of what they can read, and of nothing else', async () => {
  const [admin, stranger] = [await app.client.as('admin'), await app.client.as('owner')];
  const viewer = await app.client.as('viewer', admin.team);
  using stream = await listen(viewer, MODELS);
  await stranger.post('/api/library/books', { title: 'Theirs' });
  await admin.post('/api/library/valuations', { note: 'For admins' });
  const draft = (await admin.post('/api/library/drafts', { title: 'Mine', writerId: admin.user.id })).body.data;
  await admin.post('/api/library/tags', { name: 'Last' });
  // A process hears its own signal twice, so an event may be repeated.
  await expect.poll(() => [...new Set(stream.heard())]).toEqual(['library.tag']);

  for (const shared of [true, false]) {
    using next = await listen(viewer, 'library.draft');
    await admin.patch(`/api/library/drafts/${draft.id}`, { shared });
    await expect.poll(next.heard).toContain('library.draft');
  }
});

it('ends the stream of someone who is removed', async () => {
  const owner = await app.client.as('owner');
  const member = await app.client.as('member', owner.team);
  using stream = await listen(member, MODELS);
  expect(stream.ended).toBe(false);
  await owner.delete(`/api/team/members/${member.user.id}`);
  await expect.poll(() => stream.ended).toBe(true);
  expect((await member.get(`/api/live/events?models=${MODELS}`)).status).toBe(403);
});

it('refuses a stranger, and a model that is not there', async () => {
  expect((await app.client.get(`/api/live/events?models=${MODELS}`)).status).toBe(401);
  expect((await (await app.client.as('owner')).get('/api/live/events?models=none')).status).toBe(400);
});
