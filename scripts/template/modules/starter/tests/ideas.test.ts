import { expect, it } from 'vitest';
import { onProduct, useApp } from '@tests/kit';

const app = useApp();

it("keeps a team's ideas to itself", async () => {
  const [ours, theirs] = [await onProduct(app, '__NAME__'), await onProduct(app, '__NAME__')];

  const created = await ours.post('/api/starter/ideas', { name: 'A garden' });
  expect(created.status).toBe(201);

  expect((await ours.get('/api/starter/ideas')).body.data).toMatchObject([{ name: 'A garden', done: false }]);
  expect((await theirs.get('/api/starter/ideas')).body.data).toEqual([]);
});
