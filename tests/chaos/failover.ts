import { setTimeout as sleep } from 'node:timers/promises';
import { report } from '../bench/figures.js';
import { openInstallation } from '../bench/server.js';
import { newTenant } from '../kit/http-client.js';
import { sql } from '../kit/templates.js';
import { startProxy } from '../support/tcp-proxy.js';
import { until } from '../support/workshop.js';

const CONTACTS = '/api/crm/contacts';

await using installation = await openInstallation();
const proxy = await startProxy(installation.databaseUrl);
try {
  await using server = await installation.start({ DATABASE_URL: proxy.url });
  const tenants = [];
  for (let count = 0; count < 4; count++) tenants.push(await newTenant(server.url));
  const clients = tenants.map(({ at }) => at(server.url));

  /** Seconds from the silence until the last request that failed had its answer, and until a new job has run. */
  async function failOver(callers: number) {
    await Promise.all(clients.flatMap((client) => [1, 2, 3].map(() => client.get(CONTACTS))));
    const [acknowledged, statuses] = [[], new Set()];
    let [silenced, lastFailure, calling] = [Infinity, 0, true];
    const calls = Array.from({ length: callers }, async (_, at) => {
      for (; calling; await sleep(20)) {
        const { status, body } = await clients[at % clients.length].post(CONTACTS, { name: 'A' });
        statuses.add(status);
        if (status === 201) acknowledged.push(body.data.id);
        else lastFailure = performance.now();
      }
    });
    await sleep(1000);
    proxy.silence();
    silenced = performance.now();
    const queue = async () =>
      (await clients[0].post('/api/orchestrator/jobs', { type: 'crm.score-contacts' })).body.data;
    const { id } = await until('a job to be queued', queue);
    await until(
      'the job',
      async () => (await clients[0].get(`/api/orchestrator/jobs/${id}`)).body.data.status !== 'pending',
    );
    const job = (performance.now() - silenced) / 1000;
    await sleep(silenced + 20_000 - performance.now());
    calling = false;
    await Promise.all(calls);
    const stored = await sql(installation.databaseUrl, 'SELECT FROM "CrmContact" WHERE id = ANY ($1)', [acknowledged]);
    const [web, lost] = [Math.max(0, lastFailure - silenced) / 1000, acknowledged.length - stored.length];
    report(
      `a silent failover, ${callers} calling`,
      `requests after ${web.toFixed(1)} s, jobs after ${job.toFixed(1)} s; ${lost} lost; ${[...statuses].sort().join(', ')}`,
      'within 15 s',
      Math.max(web, job) < 15 && lost === 0 && [...statuses].every((status) => status === 201 || status === 503),
    );
  }
  for (const callers of [1, 32]) await failOver(callers);

  await clients[0].get(CONTACTS);
  proxy.silence();
  const revoked = performance.now();
  await sql(installation.databaseUrl, 'DELETE FROM "TeamApiKey" WHERE "teamId" = $1', [tenants[0].team.id]);
  await until('the refusal', async () => (await clients[0].get(CONTACTS)).status === 401);
  const seconds = (performance.now() - revoked) / 1000;
  report('a key revoked during the silence', `refused after ${seconds.toFixed(1)} s`, 'within 15 s', seconds < 15);
} finally {
  proxy.close();
}
