import { deepStrictEqual, ok } from 'node:assert';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { freePort } from '@/lib/database/embedded/start-embedded';
import { hashOf, newToken } from '../../modules/team/src/keys/token.js';
import { ROOT } from '../kit/files.js';
import { newTenant } from '../kit/http-client.js';
import { sql } from '../kit/templates.js';
import { until } from '../support/workshop.js';
import { median, report, residentSize } from './figures.js';
import { openInstallation } from './server.js';
import { rate, scriptFor, type Load } from './wrk.js';

const TEAMS = 40;
const CONTACTS = 1000;
const COMPANIES = 30;
const ROUNDS = 5;
const SECONDS = 4;
const PATH = '/api/crm/contacts';

export async function seed(url: string) {
  const teams = await sql(
    url,
    `INSERT INTO "Team" (id, name, slug) SELECT gen_random_uuid(), 'Team ' || n, 'team-' || n FROM generate_series(1, ${TEAMS}) n RETURNING id`,
  );
  await sql(
    url,
    `INSERT INTO "CrmCompany" ("teamId", id, name, website)
     SELECT t.id, md5(t.id::text || n)::uuid, 'Company ' || n, 'https://example.com/' || n FROM generate_series(0, ${COMPANIES - 1}) n, "Team" t;
     INSERT INTO "CrmContact" ("teamId", id, name, email, stage, score, "companyId", "createdAt")
     SELECT t.id, gen_random_uuid(), 'Contact ' || n, 'contact' || n || '@example.com', (enum_range(NULL::"CrmStage"))[n % 4 + 1], n % 101,
       md5(t.id::text || n / 4 % ${COMPANIES})::uuid, now() - n * interval '1 minute'
     FROM generate_series(${CONTACTS}, 1, -1) n, "Team" t ORDER BY n DESC`,
  );
  const tenants = [];
  for (const { id } of teams) {
    const token = newToken(id);
    await sql(
      url,
      `INSERT INTO "TeamApiKey" ("teamId", id, name, role, ending, hash) VALUES ($1, gen_random_uuid(), 'Bench', 'member', '', $2)`,
      [id, hashOf(token)],
    );
    const contacts = await sql(
      url,
      'SELECT id, "companyId" FROM "CrmContact" WHERE "teamId" = $1 ORDER BY random() LIMIT 25',
      [id],
    );
    tenants.push({ id, token, contacts });
  }
  await sql(url, 'VACUUM ANALYZE');
  return tenants;
}

/** Each with its target. The reads come first, so that they meet the same rows on every run. */
export function workloadsOf(tenants): [name: string, target: number, requests: Load[]][] {
  const each = (make, rounds = 25) =>
    Array.from({ length: rounds }, (_, at) =>
      tenants.map(({ token, contacts }) => ({ token, ...make(contacts[at % contacts.length], at) })),
    ).flat();
  const table = (at) => `stage=qualified&score.gte=${2 * at}&orderBy=score:desc&take=25&total=true&include=company`;
  const body = { name: 'New contact', email: 'new@example.com', score: 50 };
  return [
    ['list 25 with total', 0.55, each(() => ({ path: `${PATH}?take=25&total=true` }))],
    ["a table screen's request", 0.55, each((_, at) => ({ path: `${PATH}?${table(at)}` }))],
    ["one company's contacts", 0.55, each(({ companyId }) => ({ path: `${PATH}?companyId=${companyId}&take=25` }))],
    ['get one', 0.55, each(({ id }) => ({ path: `${PATH}/${id}` }))],
    // Each row gets another score than the last time.
    [
      'update one field',
      0.33,
      each(({ id }, at) => ({ method: 'PATCH', path: `${PATH}/${id}`, body: { score: at } }), 100),
    ],
    ['create one', 0.33, each(() => ({ method: 'POST', path: PATH, body }))],
  ];
}

const send = async (url: string, { method, path, token, body }: Load) =>
  (
    await fetch(url + path, { method, headers: { authorization: `Bearer ${token}` }, body: JSON.stringify(body) })
  ).json();

export async function startFloor(databaseUrl: string, tenants) {
  const [port, TOKENS] = [await freePort(), JSON.stringify(tenants.map(({ token, id }) => [token, id]))];
  const env = { ...process.env, DATABASE_URL: databaseUrl, TOKENS, PORT: String(port) };
  const child = spawn(process.execPath, ['tests/bench/floor.mjs'], { cwd: ROOT, env, stdio: 'inherit' });
  const url = `http://127.0.0.1:${port}`;
  await until('the floor', () => send(url, { path: `${PATH}?take=25`, token: tenants[0].token }));
  return {
    url,
    [Symbol.asyncDispose]: async () => {
      if (child.kill()) await once(child, 'exit');
    },
  };
}

const workersOf = (pid: number) =>
  readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')
    .split(' ')
    .filter((child) => child && readFileSync(`/proc/${child}/cmdline`, 'utf8').includes('agent.mjs'));

/** Nexus as `npm start` runs it, request log included, against floor.mjs, in alternating rounds. */
export async function benchHttp() {
  await using installation = await openInstallation();
  await using server = await installation.start();
  const tenants = await seed(installation.databaseUrl);
  await using floor = await startFloor(installation.databaseUrl, tenants);
  const urls = [floor.url, server.url.replace('localhost', '127.0.0.1')];

  for (const [name, target, requests] of workloadsOf(tenants)) {
    // Both must give the same rows, or the race means nothing.
    const [bare, own] = [await send(urls[0], requests.at(-1)), await send(urls[1], requests.at(-1))];
    if (requests[0].method)
      deepStrictEqual([Object.keys(own.data), own.data.score], [Object.keys(bare.data), bare.data.score]);
    else deepStrictEqual([own.data, own.meta?.total], [bare.data, bare.meta?.total]);
    ok(!Array.isArray(own.data) || own.data.length === 25);

    const script = scriptFor(installation.folder, requests);
    for (const url of urls) await rate(url, script, SECONDS);
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++)
      rounds.push({ floor: await rate(urls[0], script, SECONDS), nexus: await rate(urls[1], script, SECONDS) });
    const shares = rounds.map((round) => round.nexus / round.floor);
    const percent = (share: number) => `${Math.round(share * 100)}%`;
    const rates = ['nexus', 'floor'].map((side) => Math.round(median(rounds.map((round) => round[side]))));
    const figure = `${percent(median(shares))} of the floor (${percent(Math.min(...shares))} to ${percent(Math.max(...shares))}): ${rates.join(' against ')} a second`;
    report(name, figure, percent(target), median(shares) >= target);
  }
  // So that it has loaded what people's browsers make it load.
  const { user, team } = await newTenant(server.url);
  for (const page of ['/', `/t/${team.slug}/contacts`]) await fetch(server.url + page, { headers: user.headers });
  const size = residentSize(server.child.pid);
  report('the web process after this load', `${Math.round(size)} MiB resident`, 'under 260 MiB', size < 260);
  const workers = workersOf(server.child.pid).map(residentSize);
  ok(workers.length > 0);
  report(
    'its workers',
    `${workers.map(Math.round).join(', ')} MiB resident`,
    'each under 200 MiB',
    Math.max(...workers) < 200,
  );
}
