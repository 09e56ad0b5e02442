import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { freePort } from '@/lib/database/embedded/start-embedded';
import { ROOT, tempFolder } from '../kit/files.js';
import { newTenant } from '../kit/http-client.js';
import { sql } from '../kit/templates.js';
import { openProfile } from './browser.js';
import { median, report, timed } from './figures.js';
import { openInstallation } from './server.js';

const ROWS = 1_000_000;

/** From `npm start` until `/api/status` is 200, with the embedded database and a supervisor. */
async function warmStart() {
  const [folder, port, times] = [tempFolder(), await freePort(), []];
  for (let round = 0; round < 6; round++) {
    const env = { ...process.env, NEXUS_DATA_DIR: folder, PORT: String(port), DATABASE_URL: '' };
    const npm = spawn('npm', ['start'], { cwd: ROOT, env, stdio: ['ignore', 'pipe', 'inherit'] });
    const isReady = () =>
      fetch(`http://127.0.0.1:${port}/api/status`).then(
        ({ ok }) => ok,
        () => false,
      );
    times.push(
      await timed(async () => {
        while (!(await isReady())) await sleep(25);
      }),
    );
    npm.kill();
    await once(npm.stdout.resume(), 'close');
  }
  rmSync(folder, { recursive: true });
  const seconds = median(times.slice(1)) / 1000;
  report('warm npm start', `${seconds.toFixed(1)} s at the median of five`, 'under 3 s', seconds < 3);
}

async function tablePage(url: string, { user, team }) {
  await using profile = await openProfile(url, user.headers.cookie, '');
  const { page } = profile;
  await page.goto(`${url}/t/${team.slug}/contacts`);
  await page.waitForFunction(() => 'ready' in document.documentElement.dataset);
  await sleep(2000);
  const names = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  let bytes = 0;
  for (const name of new Set(names.filter((one) => one.endsWith('.js'))))
    bytes += gzipSync(await (await fetch(name)).bytes()).length;
  report('JavaScript of a table page', `${Math.round(bytes / 1000)} KB, gzipped`, 'under 150 KB', bytes < 150_000);
}

async function deepPage(client) {
  const PATH = '/api/crm/contacts?take=25';
  const { nextCursor } = (await client.get(`${PATH}&skip=${ROWS - 1000}`)).body.meta;
  const [first, deep] = [[], []];
  for (let round = 0; round < 1000; round++) {
    first.push(await timed(() => client.get(PATH)));
    deep.push(await timed(() => client.get(`${PATH}&cursor=${nextCursor}`)));
  }
  const [near, far] = [median(first), median(deep)];
  report(
    'a page deep in 1,000,000 rows',
    `${(far / near).toFixed(2)} times the first, which takes ${near.toFixed(2)} ms`,
    'at most 2',
    far <= 2 * near,
  );
}

export async function benchFootprint() {
  await warmStart();
  await using installation = await openInstallation();
  await using server = await installation.start();
  const tenant = await newTenant(server.url);
  await sql(
    installation.databaseUrl,
    `INSERT INTO "CrmContact" ("teamId", id, name, score, "createdAt")
     SELECT $1, gen_random_uuid(), 'Contact ' || n, n % 101, now() - n * interval '1 second' FROM generate_series(${ROWS}, 1, -1) n`,
    [tenant.team.id],
  );
  await sql(installation.databaseUrl, 'VACUUM ANALYZE');
  await deepPage(tenant.at(server.url));
  await tablePage(server.url, tenant);
}
