import { setTimeout as sleep } from 'node:timers/promises';
import { quantile, report, timed } from '../bench/figures.js';
import { openInstallation } from '../bench/server.js';
import { newTenant } from '../kit/http-client.js';
import { sql } from '../kit/templates.js';
import { beginGet } from '../support/servers.js';
import { until } from '../support/workshop.js';

const CONTACTS = '/api/crm/contacts';

await using installation = await openInstallation();
await using server = await installation.start();
const query = (text, values?) => sql(installation.databaseUrl, text, values);
const [loud, quiet] = [await newTenant(server.url), await newTenant(server.url)];
for (const [{ team }, rows] of [
  [loud, 300_000],
  [quiet, 1000],
])
  await query(
    `INSERT INTO "CrmContact" ("teamId", id, name, email) SELECT $1, gen_random_uuid(), md5(n::text), n || '@example.com' FROM generate_series(1, $2) n`,
    [team.id, rows],
  );
await query('VACUUM ANALYZE');

/** What the quiet team's table screen asks for, and a load balancer's probe, for ten seconds. */
async function measure() {
  const [client, times] = [quiet.at(server.url), []];
  let errors = 0;
  for (const end = Date.now() + 10_000; Date.now() < end; await sleep(20)) {
    times.push(
      await timed(
        async () =>
          (errors += Number((await client.get(`${CONTACTS}?take=25&total=true&include=company`)).status !== 200)),
      ),
    );
    errors += Number((await client.get('/api/status')).status !== 200);
  }
  return { p95: quantile(times, 0.95), errors };
}

await measure();
const idle = await measure();
const searching = () =>
  query(`SELECT FROM pg_stat_activity WHERE state = 'active' AND query ~ 'ILIKE' AND pid <> pg_backend_pid()`);

for (const [name, patienceMs] of [
  ['waits', 60_000],
  ['hangs up', 300],
]) {
  const [stop, open] = [new AbortController(), new Set()];
  const flood = Array.from({ length: 60 }, async (_, at) => {
    while (!stop.signal.aborted) {
      const search = beginGet(loud.at(server.url), `${CONTACTS}?name.contains=nobody${at}&total=true`);
      open.add(search);
      await Promise.race([search.response, sleep(patienceMs, null, { ref: false })]);
      open.delete(search);
      search.hangUp();
    }
  });
  await sleep(1000);
  const { p95, errors } = await measure();
  stop.abort();
  for (const search of open) search.hangUp();
  await Promise.all(flood);
  const ended = await timed(() => until('the searches to end', async () => (await searching()).length === 0));
  report(
    `beside a flood that ${name}`,
    `p95 ${p95.toFixed(1)} ms, idle ${idle.p95.toFixed(1)}; ${errors} errors; its reads end in ${Math.round(ended)} ms`,
    'five times idle, or under 100 ms; no error',
    (p95 < 5 * idle.p95 || p95 < 100) && errors === 0,
  );
}
