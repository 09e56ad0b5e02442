import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import autocannon from 'autocannon';
import { freePort } from '@/lib/database/embedded/start-embedded';
import { median, report, residentSize } from '../bench/figures.js';
import { ROOT, tempFolder } from '../kit/files.js';
import { newTenant } from '../kit/http-client.js';
import { sql } from '../kit/templates.js';
import { until } from '../support/workshop.js';
import { fragileDatabase } from './database.js';

const TEAMS = 20;
const folder = tempFolder();
const database = await fragileDatabase(folder);
const port = await freePort();
const url = `http://localhost:${port}`;
const env = {
  DATABASE_URL: database.url,
  NEXUS_DATA_DIR: folder,
  PORT: String(port),
  RATE_LIMIT: 'off',
  WEBHOOK_ALLOWED_ADDRESSES: '127.0.0.1',
};

const hooked = new Set<string>();
const receiver = createServer((request, response) => {
  json(request).then(
    ({ type, data }) => hooked.add(`${type} ${data.id}`) && response.end(),
    () => response.destroy(),
  );
}).listen(0, '127.0.0.1');

let server;
async function start() {
  const stdio = ['ignore', openSync(path.join(folder, 'server.log'), 'a'), 'inherit'];
  server = spawn(process.execPath, ['scripts/boot.mjs', 'start'], {
    cwd: ROOT,
    env: { ...process.env, ...env },
    stdio,
  });
  await until('the server', async () => (await fetch(`${url}/api/status`)).ok);
}

async function killServer() {
  server.kill('SIGKILL');
  await once(server, 'exit');
  await start();
}

const FAULTS = [
  ['kill -9 the web process', killServer],
  ['restart PostgreSQL', () => database.restart('SIGINT')],
  ['kill -9 the web process', killServer],
  ['crash PostgreSQL, and start it', () => database.restart('SIGQUIT')],
  ['kill -9 the web process', killServer],
] as const;

const [acknowledged, failures] = [new Set<string>(), new Map<string, number>()];
let [writing, fault] = [true, ''];

/** Winning a deal changes two rows, so it shows a write that is half applied. */
async function write(client) {
  async function post(to: string, event: string, body?: object) {
    const during = fault;
    const { status, body: answer } = await client.post(`/api/crm${to}`, body).catch(() => ({}));
    if (status < 300) return acknowledged.add(`${event} ${answer.data.id}`) && answer.data.id;
    const kind = String(status ?? (/web/.test(during + fault) ? 'none while it was dead' : 'no answer'));
    failures.set(kind, (failures.get(kind) ?? 0) + 1);
    return sleep(100);
  }
  for (;;) {
    if (!writing) return;
    const contactId = await post('/contacts', 'crm.contact.created', { name: 'A' });
    const deal = contactId && (await post('/deals', 'crm.deal.created', { title: 'A', amount: '1', contactId }));
    if (deal) await post(`/deals/${deal}/win`, 'crm.deal.updated');
    await sleep(300);
  }
}

const column = async (text: string) => new Set((await sql(database.url, text)).map(({ one }) => one));

async function judgeWrites() {
  const stored =
    await column(`SELECT 'crm.contact.created ' || id AS one FROM "CrmContact" UNION ALL SELECT 'crm.contact.updated ' || id FROM "CrmContact" WHERE stage = 'won'
    UNION ALL SELECT 'crm.deal.created ' || id FROM "CrmDeal" UNION ALL SELECT 'crm.deal.updated ' || id FROM "CrmDeal" WHERE won`);
  await until('the webhooks', () => Promise.resolve(hooked.isSupersetOf(stored)), 120).catch(() => undefined);
  const audited = await column(
    `SELECT model || '.' || action || ' ' || "rowId" AS one FROM "AuditEntry" WHERE model LIKE 'crm.%'`,
  );
  const torn = await column(
    `SELECT deal.id AS one FROM "CrmDeal" deal JOIN "CrmContact" contact ON contact.id = "contactId" WHERE won <> (stage = 'won')`,
  );
  const lost = acknowledged.difference(stored).size;
  report(
    'acknowledged writes',
    `${acknowledged.size}, of which ${lost} are lost`,
    'none lost',
    acknowledged.size > 1000 && lost === 0,
  );
  for (const [name, found] of [
    ['audit entries', audited],
    ['webhooks', hooked],
  ] as const) {
    const odd = found.symmetricDifference(stored).size;
    report(name, `${found.size} for ${stored.size} changes; ${odd} missing or with no change`, 'one each', odd === 0);
  }
  report('half applied', String(torn.size), 'none', torn.size === 0);
  const kinds = [...failures].map(([kind, count]) => `${kind}: ${count}`).join(', ');
  report('answers meanwhile', kinds, '503 alone', [...failures.keys()].sort().join() === '503,none while it was dead');
}

/** The key goes at a moment when the server cannot hear of it. Its cache alone would keep it for ten seconds. */
async function missInvalidation(client, teamId: string) {
  await client.get('/api/crm/contacts');
  await sql(database.url, `DELETE FROM "TeamApiKey" WHERE "teamId" = '${teamId}'`);
  const cached = (await client.get('/api/crm/contacts')).status;
  await sql(database.url, `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE query = 'LISTEN nexus'`);
  const after = (await client.get('/api/crm/contacts')).status;
  report(
    'a key, after a missed invalidation',
    `${cached} before the break, ${after} after it`,
    '401 after',
    cached === 200 && after === 401,
  );
}

async function overload(token: string) {
  const [times, others] = [{ 201: [], 503: [] }, []];
  let peak = 0;
  const watching = setInterval(() => (peak = Math.max(peak, residentSize(server.pid))), 50);
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const load = autocannon({
    url: `${url}/api/crm/companies`,
    method: 'POST',
    headers,
    body: '{"name":"[<id>]"}',
    idReplacement: true,
    connections: 1000,
    duration: 15,
    timeout: 30,
  });
  load.on('response', (_, status, __, ms) => (times[status] ?? others).push(ms));
  const { errors } = await load;
  clearInterval(watching);
  const [done, shed] = [times[201], times[503]];
  const figure = `${shed.length} refused in ${Math.round(median(shed))} ms, ${done.length} served in ${Math.round(median(done))} ms`;
  report(
    '1,000 writers at once',
    figure,
    'refused within 1 s',
    median(shed) < 1000 && done.length > 0 && errors + others.length === 0,
  );
  report('peak memory meanwhile', `${Math.round(peak)} MiB`, 'under 400 MiB', peak < 400);
}

try {
  await start();
  const tenants = [];
  for (let count = 0; count < TEAMS; count++) tenants.push(await newTenant(url));
  const subscription = { url: `http://127.0.0.1:${receiver.address().port}/`, events: ['crm.contact.*', 'crm.deal.*'] };
  for (const { at } of tenants) await at(url).post('/api/webhooks/endpoints', subscription);
  const writers = tenants.map(({ at }) => write(at(url)));
  for (const [name, cause] of [...FAULTS, []]) {
    // Also the proof that it has recovered unaided.
    const wanted = acknowledged.size + 300;
    await until('more writes', () => Promise.resolve(acknowledged.size >= wanted), 60);
    if (name) console.log(`${(fault = name)}, after ${acknowledged.size} writes`);
    await cause?.();
    fault = '';
  }
  writing = false;
  await Promise.all(writers);
  await judgeWrites();
  await missInvalidation(tenants[0].at(url), tenants[0].team.id);
  await sleep(1000);
  await overload(tenants[1].token);
} finally {
  writing = false;
  if (server?.kill()) await once(server, 'exit');
  receiver.close().closeAllConnections();
  await database.stop();
  if (process.exitCode) console.log(`The logs are in ${folder}.`);
  else rmSync(folder, { recursive: true });
}
