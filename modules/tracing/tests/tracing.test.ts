import { json } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { useApp, useWorker } from '@tests/kit';
import { startMock } from '@tests/support/servers';

const environment = { OTEL_EXPORTER_OTLP_ENDPOINT: '', WEBHOOK_ALLOWED_ADDRESSES: '127.0.0.1' };
const spans = [];
let peer, sentOn;

// Both the collector and a webhook's receiver.
beforeAll(async () => {
  vi.stubEnv('OTEL_BSP_SCHEDULE_DELAY', '50');
  peer = await startMock((request, response) => {
    void json(request).then(({ resourceSpans = [] }) => {
      if (request.url === '/v1/traces') spans.push(...resourceSpans.flatMap(({ scopeSpans }) => scopeSpans[0].spans));
      else sentOn = request.headers.traceparent;
      response.end('{}');
    });
  });
  environment.OTEL_EXPORTER_OTLP_ENDPOINT = peer.url;
});
afterAll(() => (peer.close(), vi.unstubAllEnvs()));
const app = useApp(environment);
useWorker();

it('follows a request through SQL and a job to a webhook, with nobody’s data', async () => {
  const admin = await app.client.as('admin');
  await admin.post('/api/webhooks/endpoints', { url: `${peer.url}/SECRET`, events: ['clients.contact.*'] });
  const [trace, caller] = ['ab'.repeat(16), 'cd'.repeat(8)];
  await admin.with({ traceparent: `00-${trace}-${caller}-01` }).post('/api/clients/contacts', { name: 'SECRET' });
  await admin.get('/api/clients/contacts?search=SECRET');

  const named = (wanted) => spans.find(({ traceId, name }) => traceId === trace && name === wanted);
  const chain = ['POST /api/clients/contacts', 'job webhooks.deliver', 'POST'];
  await expect.poll(() => chain.every(named) && spans.some(({ name }) => name.startsWith('GET /api'))).toBe(true);
  const [request, job, hook] = chain.map(named);
  const parents = [request, named('INSERT ClientsContact'), job, hook].map(({ parentSpanId }) => parentSpanId);
  expect(parents).toEqual([caller, request.spanId, request.spanId, job.spanId]);
  expect(sentOn).toBe(`00-${trace}-${hook.spanId}-01`);
  expect(JSON.stringify(spans)).not.toContain('SECRET');
});
