import { deepStrictEqual } from 'node:assert';
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { openSync, rmSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import autocannon from 'autocannon';
import { freePort, startEmbedded } from '@/lib/database/embedded/start-embedded';
import { readMigrations } from '@/lib/database/migration-plan';
import { prepareDatabase } from '@/lib/database/prepare-database';
import { hashOf, newToken } from '../../modules/team/src/keys/token.js';
import { ROOT, tempFolder } from '../kit/files.js';
import { sql } from '../kit/templates.js';
import { median, report, residentSize } from './figures.js';

const TEAMS = 100;
const CONTACTS = 100_000;
const CONNECTIONS = 32;
const ROUNDS = 5;
const SECONDS = 5;
const PATH = '/api/crm/contacts';

async function seed(url: string) {
  const teams = await sql(
    url,
    `INSERT INTO "Team" (id, name, slug) SELECT gen_random_uuid(), 'Team ' || n, 'team-' || n FROM generate_series(1, ${TEAMS}) n RETURNING id`,
  );
  await sql(
    url,
    `INSERT INTO "CrmContact" ("teamId", id, name, email, score, "createdAt")
     SELECT t.id, gen_random_uuid(), 'Contact ' || n, 'contact' || n || '@example.com', n % 101, now() - n * interval '1 minute'
     FROM generate_series(${CONTACTS / TEAMS}, 1, -1) n, "Team" t ORDER BY n DESC`,
  );
  await sql(url, 'VACUUM ANALYZE');
  const tenants = [];
  for (const { id } of teams) {
    const token = newToken(id);
    await sql(
      url,
      `INSERT INTO "TeamApiKey" ("teamId", id, name, role, ending, hash) VALUES ($1, gen_random_uuid(), 'Bench', 'member', '', $2)`,
      [id, hashOf(token)],
    );
    const contacts = await sql(url, 'SELECT id FROM "CrmContact" WHERE "teamId" = $1 ORDER BY random() LIMIT 10', [id]);
    tenants.push({
      id,
      token,
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
      contacts,
    });
  }
  return tenants;
}

async function serve(
  args: string[],
  env: Record<string, string>,
  log: string,
  children: ChildProcess[],
  probe: RequestInit,
) {
  const port = await freePort();
  children.push(
    spawn(process.execPath, args, {
      cwd: ROOT,
      env: { ...process.env, ...env, PORT: String(port) },
      stdio: ['ignore', openSync(log, 'a'), 'inherit'],
    }),
  );
  const url = `http://127.0.0.1:${port}`;
  for (
    let tries = 0;
    !(await fetch(`${url}${PATH}?take=25`, probe).then(
      ({ ok }) => ok,
      () => false,
    ));
    tries++
  ) {
    if (tries > 600) throw new Error(`${args[0]} did not start.`);
    await sleep(100);
  }
  return url;
}

async function rate(url: string, requests: object[], duration: number) {
  let started = 0;
  // Each connection begins at another team.
  const setupClient = (client) =>
    client.setRequests(
      [...requests.slice((started += 3)), ...requests.slice(0, started)].map((request) => ({ ...request })),
    );
  const result = await autocannon({ url, connections: CONNECTIONS, duration, setupClient });
  if (result.non2xx + result.errors > 0)
    throw new Error(`${url}: ${result.non2xx} refusals and ${result.errors} errors.`);
  return result['2xx'] / result.duration;
}

/** Nexus as `npm start` runs it, request log included, against floor.mjs, in alternating rounds. */
export async function benchHttp() {
  const folder = tempFolder();
  const database = await startEmbedded(folder);
  const children: ChildProcess[] = [];
  try {
    await prepareDatabase(database.url, readMigrations(ROOT));
    const tenants = await seed(database.url);
    const env = {
      DATABASE_URL: database.url,
      RATE_LIMIT: 'off',
      TOKENS: JSON.stringify(tenants.map(({ token, id }) => [token, id])),
    };
    const probe = { headers: tenants[0]!.headers };
    const log = path.join(folder, 'server.log');
    const urls = [
      await serve(['tests/bench/floor.mjs'], env, log, children, probe),
      await serve(['scripts/boot.mjs', 'start'], env, log, children, probe),
    ];

    const body = JSON.stringify({ name: 'New contact', email: 'new@example.com', score: 50 });
    const workloads = [
      {
        name: 'list 25 with total',
        target: 0.5,
        requests: tenants.map(({ headers }) => ({ headers, path: `${PATH}?take=25&total=true` })),
      },
      {
        name: 'get one',
        target: 0.4,
        requests: tenants[0]!.contacts.flatMap((_, at) =>
          tenants.map(({ headers, contacts }) => ({ headers, path: `${PATH}/${contacts[at].id}` })),
        ),
      },
      {
        name: 'create one',
        target: 0.25,
        requests: tenants.map(({ headers }) => ({ headers, path: PATH, method: 'POST', body })),
      },
    ];
    // Both must give the same rows, or the race means nothing.
    for (const { requests } of workloads.slice(0, 2)) {
      const [floor, nexus] = await Promise.all(
        urls.map(async (url) => (await fetch(url + requests[0]!.path, probe)).json()),
      );
      deepStrictEqual([nexus.data, nexus.meta?.total], [floor.data, floor.meta?.total]);
    }

    for (const { name, target, requests } of workloads) {
      for (const url of urls) await rate(url, requests, SECONDS);
      const rounds = [];
      for (let round = 0; round < ROUNDS; round++)
        rounds.push({ floor: await rate(urls[0]!, requests, SECONDS), nexus: await rate(urls[1]!, requests, SECONDS) });
      const shares = rounds.map(({ floor, nexus }) => nexus / floor);
      const percent = (share: number) => `${Math.round(share * 100)}%`;
      const [nexus, floor] = (['nexus', 'floor'] as const).map((side) =>
        Math.round(median(rounds.map((round) => round[side]))),
      );
      const figure = `${percent(median(shares))} of the floor (${percent(Math.min(...shares))} to ${percent(Math.max(...shares))}): ${nexus} against ${floor} a second`;
      report(name, figure, percent(target), median(shares) >= target);
    }
    for (const page of ['/', '/sign-in']) await fetch(urls[1] + page);
    const size = residentSize(children[1]!.pid!);
    report('the web process after this load', `${Math.round(size)} MiB resident`, 'under 300 MiB', size < 300);
  } finally {
    await Promise.all(children.filter((child) => child.kill()).map((child) => once(child, 'exit')));
    await database.stop();
    rmSync(folder, { recursive: true });
  }
}
