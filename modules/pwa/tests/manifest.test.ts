import { expect, it } from 'vitest';
import { useApp } from '@tests/kit';

const app = useApp();

it.each([
  ['localhost', 'Daylight'],
  ['meadow.localhost', 'Meadow'],
])('on %s describes %s as an app to install', async (host, name) => {
  const reply = await app.client.with({ host }).get('/api/pwa/manifest');
  expect(reply.status).toBe(200);
  expect(JSON.parse(reply.text)).toMatchObject({ name, display: 'standalone' });
});
