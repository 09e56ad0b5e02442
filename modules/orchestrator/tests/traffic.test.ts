import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { useApp } from '@tests/kit';

const app = useApp();

it('counts requests by their route, waits and storage errors, for the metrics and the console', async () => {
  const [client, operator] = [await app.client.as('member'), await app.client.as('operator')];
  for (let count = 0; count < 3; count++) await client.get(`/api/clients/contacts/${crypto.randomUUID()}`);
  await client.get('/api/no/such/"route"');
  // A file where its folder should be.
  writeFileSync(path.join(app.dataDir, 'files'), '');
  expect((await client.post('/api/files?name=a', 'x')).body.error.message).toContain('file storage is not available');
  rmSync(path.join(app.dataDir, 'files'));

  // Twice: what was stored once is not added again.
  await operator.get('/api/orchestrator/metrics');
  const lines = (await operator.get('/api/orchestrator/metrics')).text.split('\n');
  const route = 'method="GET",route="/api/clients/contacts/{id}"';
  expect(lines).toEqual(
    expect.arrayContaining([
      `nexus_http_requests_total{${route},status="404"} 3`,
      'nexus_http_requests_total{method="GET",route="unmatched",status="404"} 1',
      '# TYPE nexus_http_request_duration_seconds histogram',
      `nexus_http_request_duration_seconds_bucket{${route},le="+Inf"} 3`,
      `nexus_http_request_duration_seconds_count{${route}} 3`,
      'nexus_storage_errors_total{operation="put"} 1',
      'nexus_storage_errors_total{operation="get"} 0',
      expect.stringMatching(/^nexus_pool_wait_seconds_count [1-9]/),
      expect.stringMatching(/^nexus_event_loop_lag_seconds \d/),
    ]),
  );

  const { samples, routes, teams } = (await operator.get('/api/orchestrator/traffic')).body.data;
  const total = (key) => samples.reduce((sum, sample) => sum + sample[key], 0);
  expect([samples.length, total('requests'), total('failed')]).toEqual([60, 7, 1]);
  expect(routes).toContainEqual(expect.objectContaining({ name: 'POST /api/files', requests: 1, failed: 1 }));
  expect(teams).toMatchObject([{ name: client.team.id, title: client.team.name, requests: 4 }]);
  expect((await client.get('/api/orchestrator/traffic')).status).toBe(403);
});
