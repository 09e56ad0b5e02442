import { expect, it } from 'vitest';
import { useApp } from '@tests/kit';
import { ROOT } from '../kit/files.js';
import { HttpClient } from '@tests/kit/http-client';
import { parseSettings } from '@/lib/core/settings';
import { checkOut, release, waitingForDatabase } from '@/lib/core/sql/connections';
import { listen } from '../../packages/cli/src/serving/listen.js';

const app = useApp({ DATABASE_POOL_SIZE: '1' });

it('is alive all along, but ready only between starting and draining', async () => {
  const listener = await listen(parseSettings(ROOT, { PORT: '0' }));
  const { get } = new HttpClient(`http://localhost:${listener.port}`);
  const statuses = () =>
    Promise.all(['/api/health', '/api/status', '/other'].map(async (path) => (await get(path)).status));
  expect(await statuses()).toEqual([200, 503, 503]);
  listener.serve((_, response) => response.end());
  expect(await statuses()).toEqual([200, 200, 200]);
  await listener.drain();
  expect([await statuses(), (await get('/other')).headers.connection]).toEqual([[200, 503, 200], 'close']);
  await listener.close();
});

it('refuses at once what would only lengthen a long line, answers the probe, and serves the line', async () => {
  const held = await checkOut();
  const line = Array.from({ length: 201 }, () => checkOut().then((client) => release(client)));
  expect(waitingForDatabase()).toBeGreaterThan(200);
  const [refusal, probe] = [await app.client.get('/api/openapi.json'), await app.client.get('/api/status')];
  release(held);
  await Promise.all(line);
  expect([refusal.status, refusal.headers['retry-after'], probe.status]).toEqual([503, '1', 200]);
});
