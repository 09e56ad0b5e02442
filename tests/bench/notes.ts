import { ok, strictEqual } from 'node:assert';
import { setTimeout as sleep } from 'node:timers/promises';
import { zipSync } from 'fflate';
import { newTenant } from '../kit/http-client.js';
import { openProfile } from './browser.js';
import { report, reportP95, seeded, timed } from './figures.js';
import { openInstallation } from './server.js';

const NOTES = 10_000;
const random = seeded(7);
const upTo = (count: number) => Math.floor(random() * count);
const some = (count: number, make: (n: number) => string, between = ' ') =>
  Array.from({ length: count }, (_, n) => make(n)).join(between);

const WORDS = Array.from({ length: 50_000 }, () =>
  some(1 + upTo(4), () => 'bcdfghklmnprstvz'[upTo(16)] + 'aeiouéa'[upTo(7)], ''),
);
/** By Zipf's law, as in prose: the commonest words are in nearly every note. */
const word = () => WORDS[Math.floor(WORDS.length ** random()) - 1];
const words = (count: number) => some(count, word);
const TITLES = Array.from({ length: NOTES }, (_, n) => `${words(2)} ${n}`);
const section = () =>
  `## ${words(3)}\n\n${words(40)} [[${TITLES[upTo(NOTES)]}]] **${word()}** ${words(30)} #${word()}\n\n- [ ] ${words(8)}\n`;

/** In the page: for each key, the time until the frame after it has been drawn. */
const PROBE = `
  window.delays = [];
  addEventListener('keydown', ({ timeStamp }) => addEventListener('input', () =>
    requestAnimationFrame(() => setTimeout(() => delays.push(performance.now() - timeStamp))), { once: true, capture: true }), true);`;

async function importVault(client, vaultId: string) {
  const files = TITLES.map((title, n) => [
    `Area ${n % 20}/Topic ${n % 300}/${title}.md`,
    Buffer.from(some(2 + upTo(7), section, '\n')),
  ]);
  const zip = Buffer.from(zipSync(Object.fromEntries(files)));
  const ms = await timed(async () => {
    const { jobId } = (
      await client.with({ 'content-type': 'application/zip' }).post(`/api/notes/vaults/${vaultId}/import`, zip)
    ).body.data;
    let job;
    do job = (await sleep(200).then(() => client.get(`/api/orchestrator/jobs/${jobId}`))).body.data;
    while (['pending', 'running'].includes(job.status));
    strictEqual(job.error ?? job.result.notes, NOTES);
  });
  const megabytes = Math.round(files.reduce((sum, [, bytes]) => sum + bytes.length, 0) / 1e6);
  report('import 10,000 notes', `${(ms / 1000).toFixed(1)} s for ${megabytes} MB`, 'under 60 s', ms < 60_000);
}

async function search(client, vaultId: string) {
  const queries = [
    word,
    () => words(2),
    () => word().slice(0, 3),
    () => `${word()} ${word().slice(0, 2)}`,
    () => TITLES[upTo(NOTES)],
    () => `#${word()}`,
  ];
  const times: number[] = [];
  let found = 0;
  for (let round = 0; round < 660; round++) {
    const path = `/api/notes/search?${new URLSearchParams({ vaultId, q: queries[round % queries.length]() })}`;
    times.push(await timed(async () => (found += Number((await client.get(path)).body.data.length > 0))));
  }
  ok(found > 500);
  reportP95('search', times.slice(60), 50);
}

async function type(page, stored: () => Promise<string>) {
  await page.getByTestId('editor').waitFor({ timeout: 120_000 });
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  await page.getByTestId('backlink').first().waitFor({ timeout: 120_000 });
  await page.locator('.cm-scroller').evaluate((scroller) => scroller.scrollTo(0, scroller.scrollHeight / 2));
  await sleep(1000);
  await page.mouse.click(1100, 450);
  // Long enough for autosaves to fall between the keys. Each is sent on time, whether the last is drawn or not.
  const text = some(60, (n) => `word${n % 10}`);
  const keys: Promise<void>[] = [];
  for (const key of text) {
    keys.push(page.keyboard.press(key));
    await sleep(100);
  }
  await Promise.all(keys);
  await sleep(5000);
  ok((await stored()).includes(text));
  reportP95('type in a 1 MB note', await page.evaluate('delays'), 50);
}

export async function benchNotes() {
  await using installation = await openInstallation();
  await using server = await installation.start();
  const { team, user, at } = await newTenant(server.url);
  const site = server.url.replace('localhost', 'teamseed.localhost');
  const client = at(server.url).with({ host: new URL(site).host });
  const { id: vaultId } = (await client.post('/api/notes/vaults', { name: 'Large' })).body.data;
  await importVault(client, vaultId);
  await search(client, vaultId);

  const body = some(2500, section, '\n').slice(0, 2 ** 20);
  strictEqual(body.length, 2 ** 20);
  const { id } = (await client.post('/api/notes/notes', { vaultId, path: 'Long.md', body })).body.data;
  await client.post('/api/notes/notes', { vaultId, path: 'Index.md', body: '[[Long]]' });
  await using profile = await openProfile(site, user.headers.cookie, PROBE);
  await profile.page.goto(`${site}/t/${team.slug}/notes?note=${id}`);
  await type(profile.page, async () => (await client.get(`/api/notes/notes/${id}`)).body.data.body);
}
