import { expect, it } from 'vitest';
import { notify } from '@modules/notifications';
import { useApp } from '@tests/kit';

const app = useApp();
const ALL = '/api/notifications/notifications';
const unread = async (client) => (await client.get(`${ALL}?readAt.isNull=true`)).body.data.map(({ title }) => title);

it('reaches one person, who marks one or all as read', async () => {
  const [client, other] = [await app.client.as('user'), await app.client.as('user')];
  for (const title of ['One', 'Two', 'Three']) await notify(client.user.id, { title, path: '/account' });
  await notify(other.user.id, { title: 'Theirs' });
  const [newest] = (await client.get(ALL)).body.data;
  expect(newest).toMatchObject({ title: 'Three', url: `${app.url}/account` });
  expect((await other.post('/api/notifications/read', { id: newest.id })).status).toBe(404);
  await client.post('/api/notifications/read', { id: newest.id });
  expect(await unread(client)).toEqual(['Two', 'One']);
  await client.post('/api/notifications/read', {});
  expect([await unread(client), await unread(other)]).toEqual([[], ['Theirs']]);
  expect((await client.post(ALL, { title: 'Forged' })).status).toBe(403);
});
