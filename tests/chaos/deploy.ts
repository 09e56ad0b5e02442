import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { moduleMigrations } from '@/lib/database/migration-files';
import { readMigrations } from '@/lib/database/migration-plan';
import { prepareDatabase } from '@/lib/database/prepare-database';
import { report, timed } from '../bench/figures.js';
import { openInstallation } from '../bench/server.js';
import { ROOT, writeFiles } from '../kit/files.js';
import { newTenant } from '../kit/http-client.js';
import { sql } from '../kit/templates.js';
import { until } from '../support/workshop.js';

const CONTACTS = '/api/crm/contacts';
const NEXT_RELEASE = `ALTER TABLE "CrmContact" ADD COLUMN "nickname" TEXT;
CREATE INDEX CONCURRENTLY "CrmContact_nickname_idx" ON "CrmContact"("teamId", "nickname");`;

await using installation = await openInstallation();
const { databaseUrl, folder } = installation;
await using server = await installation.start();
const tenant = await newTenant(server.url);
await sql(
  databaseUrl,
  `INSERT INTO "CrmContact" ("teamId", id, name) SELECT $1, gen_random_uuid(), n FROM generate_series(1, 500000) n`,
  [tenant.team.id],
);

const [client, times, stop] = [tenant.at(server.url), [], new AbortController()];
let failed = 0;
const load = Array.from({ length: 8 }, async (_, at) => {
  for (; !stop.signal.aborted; await sleep(20)) {
    const ask = () => (at % 2 ? client.get(CONTACTS) : client.post(CONTACTS, { name: 'A' }));
    times.push(await timed(async () => (failed += Number((await ask()).status >= 300))));
  }
});

const env = { ...process.env, DATABASE_URL: databaseUrl, NEXUS_DATA_DIR: folder };
const backup = spawn(process.execPath, ['scripts/boot.mjs', 'backup', folder], { cwd: ROOT, env, stdio: 'ignore' });
const backedUp = once(backup, 'exit');
try {
  const copying = `SELECT FROM pg_stat_activity WHERE application_name = 'nexus backup' AND query LIKE 'COPY%'`;
  await until('the backup', async () => (await sql(databaseUrl, copying)).length > 0);
  // As a backup of a much larger database would, it takes longer than a request may wait.
  backup.kill('SIGSTOP');

  writeFiles(folder, { 'next/30000000000000_nickname.sql': NEXT_RELEASE });
  const [plan, next, said] = [await readMigrations(ROOT), moduleMigrations(folder, 'next', 'crm'), []];
  const later = { ...plan, steps: [...plan.steps, ...next], known: [...plan.known, ...next] };
  const migrating = prepareDatabase(databaseUrl, later, (line) => said.push(line));
  await sleep(15_000);
  const startOld = () => timed(async () => (await installation.start({ AGENTS: 'off' }))[Symbol.asyncDispose]());
  const during = await startOld();
  backup.kill('SIGCONT');
  const [[code], { applied }] = [await backedUp, await migrating];
  const after = await startOld();
  stop.abort();
  await Promise.all(load);

  console.log(said[0]);
  report(
    'a migration that meets a backup',
    `${failed} of ${times.length} requests failed; the slowest took ${Math.round(Math.max(...times))} ms`,
    'none fails',
    failed === 0 && code === 0 && applied.length === 1 && said[0].includes('waits for a backup'),
  );
  const figure = `${(during / 1000).toFixed(1)} s while it waits, ${(after / 1000).toFixed(1)} s after it`;
  report('an old server starts and stops', figure, 'within 15 s', Math.max(during, after) < 15_000);
} finally {
  stop.abort();
  backup.kill('SIGKILL');
}
