import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { NexicalClient } from '../src/index.js';

/** A server that answers with these statuses in turn, and then with success. */
async function serverThatAnswers(statuses, retryAfter = '0') {
  const requests = [];
  const server = createServer((request, response) => {
    const status = statuses[requests.push(request) - 1] ?? 200;
    const body =
      status === 200
        ? { success: true, data: { id: 'made' } }
        : { success: false, error: { code: status === 400 ? 'invalid' : 'unavailable', message: 'No' } };
    response
      .writeHead(status, { 'retry-after': retryAfter })
      .end(status === 502 ? '<h1>Bad gateway</h1>' : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const api = new NexicalClient({
    baseUrl: `http://127.0.0.1:${server.address().port}/api/`,
    token: 'secret',
    team: 'ours',
  });
  return { requests, api, create: (options) => api.team.createTeam({ name: 'A' }, options) };
}

it('retries a 429 and a 503 under one Idempotency-Key, and takes a new key for the next call', async () => {
  const { requests, create } = await serverThatAnswers([429, 503]);
  expect(await create()).toEqual({ id: 'made' });
  await create();
  const [first, ...others] = requests.map(({ headers }) => headers['idempotency-key']);
  expect(others.map((key) => key === first)).toEqual([true, true, false]);
  expect(requests[0]).toMatchObject({
    url: '/api/team/teams',
    headers: { authorization: 'Bearer secret', 'x-team': 'ours' },
  });
});

it.each([
  [[400], '0', 1, 'invalid'],
  [[502], '0', 1, 'unavailable'],
  [[503, 503, 503, 503, 503], '0', 4, 'unavailable'],
  [[503], '3600', 1, 'unavailable'],
])('gives up on %j with Retry-After %s after %i requests', async (statuses, retryAfter, count, code) => {
  const { requests, create } = await serverThatAnswers(statuses, retryAfter);
  await expect(create()).rejects.toMatchObject({ name: 'NexusError', code });
  expect(requests).toHaveLength(count);
});

it('stops waiting when it is aborted', async () => {
  const { requests, create } = await serverThatAnswers([503], '25');
  const controller = new AbortController();
  const call = create({ signal: controller.signal });
  await expect.poll(() => requests.length).toBe(1);
  controller.abort();
  await expect(call).rejects.toMatchObject({ name: 'AbortError' });
});

it('never lets an id change the route', async () => {
  const { requests, api } = await serverThatAnswers([]);
  for (const id of ['', '..', undefined])
    await expect(api.team.apiKey.delete(id)).rejects.toMatchObject({ code: 'invalid' });
  await api.team.apiKey.get('../teams?x');
  expect(requests.map(({ url }) => url)).toEqual(['/api/team/api-keys/..%2Fteams%3Fx']);
});
