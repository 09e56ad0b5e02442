import { cpSync, readFileSync, renameSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright';
import { expect } from 'vitest';
import { expectUi } from '@tests/kit/browser';
import { BROWSER } from '@tests/kit/chromium';
import { PLATFORM, tempFolder, writeFiles } from '@tests/kit/files';
import { HttpClient, newTenant } from '@tests/kit/http-client';
import { Site } from '@tests/kit/page-objects';
import { PIXEL } from '@tests/kit/pictures';
import { launch, ready } from '@tests/kit/processes';
import { shell } from '@tests/support/commands';
import { git } from '@tests/support/projects';
import { freePort } from '@/lib/database/embedded/start-embedded';

export const RELEASE = 'a62458a';

/** Written against that release, with an import that its sample used and that has moved since. */
const TICKETS = {
  'models.yaml': `models:
  Ticket: { fields: { name: string, contact: { type: crm.Contact, optional: true } } }
extend:
  crm.Contact: { fields: { tier: { type: int, default: 1 } } }
`,
  'module.config.mjs': "export default { type: 'feature', requires: ['team', 'crm'] };\n",
  'src/hooks/shout.ts': `import { inSentence } from '@/lib/models/words';
import { HookSystem } from '@/lib/modules/hooks';

export function init(): void {
  HookSystem.addFilter('tickets.ticket.beforeCreate', (data) => ({ ...data, name: \`\${inSentence(data.name)}!\` }));
}
`,
};

/** Everything that the tenant can read back, by host and path. */
const LISTS = {
  localhost: ['crm/contacts', 'crm/deals', 'tickets/tickets', 'audit/entries'],
  'teamseed.localhost': ['notes/vaults', 'notes/notes', 'tasks/projects'],
  'arcnexus.localhost': ['social/feeds/home'],
};

const on = (client: HttpClient, host: string) => {
  const address = `${host}:${new URL(client.url).port}`;
  return client.with({ host: address, origin: `http://${address}` });
};

async function dataOf(reply: ReturnType<HttpClient['get']>) {
  const { body } = await reply;
  expect(body.error).toBeUndefined();
  return body.data;
}

export function readAll(member: HttpClient) {
  const reads = Object.entries(LISTS).flatMap(([host, lists]) =>
    lists.map((list) => dataOf(on(member, host).get(`/api/${list}`))),
  );
  return Promise.all(reads);
}

/** Runs in the page. */
async function countStoredWrites() {
  const resultOf = (request) =>
    new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
  let count = 0;
  for (const { name } of await indexedDB.databases()) {
    const database = await resultOf(indexedDB.open(name));
    if (database.objectStoreNames.contains('outbox'))
      count += await resultOf(database.transaction('outbox').objectStore('outbox').count());
    database.close();
  }
  return count;
}

/** TeamSeed's inbox, in a browser profile on disk. */
export async function openInbox(profile: string, { member, team }) {
  const baseURL = member.url.replace('localhost', 'teamseed.localhost');
  const context = await chromium.launchPersistentContext(profile, { ...BROWSER, baseURL });
  const [name, value] = member.headers.cookie.split('=');
  await context.addCookies([{ name, value, url: baseURL }]);
  const site = new Site(await context.newPage(), team.slug);
  await site.gotoTeam('/inbox');
  return site;
}

/** A clone of the release, and a project from its `init` that has an author's module and an edited stock one. */
async function makeProject() {
  const [clone, above] = [tempFolder(), tempFolder()];
  git(clone, 'clone', '--quiet', '--no-checkout', PLATFORM, '.');
  git(clone, 'checkout', '--quiet', '-B', 'mine', RELEASE);
  await shell(above, `node ${clone}/scripts/boot.mjs init old`);
  const root = path.join(above, 'old');
  await shell(root, 'npm run generate -- module tickets');
  writeFiles(path.join(root, 'modules/tickets'), TICKETS);
  await shell(root, 'npm run generate -- action tickets ping && npm run generate -- processor tickets tidy');
  for (const part of ['modules/tickets', 'prisma/migrations', 'prisma/snapshots'])
    cpSync(path.join(root, part), path.join(clone, part), { recursive: true });

  const score = 'modules/crm/src/domain/score.ts';
  writeFiles(root, { [score]: `// Ours now.\n${readFileSync(path.join(root, score), 'utf8')}` });
  await shell(root, 'npm run sdk');
  renameSync(path.join(root, 'dist/sdk'), path.join(above, 'sdk'));
  return { clone, root, sdk: await import(pathToFileURL(path.join(above, 'sdk/index.js')).href) };
}

/** Runs the release, and leaves all that its users could have stored. */
export async function runFirstRelease() {
  const { clone, root, sdk } = await makeProject();
  const [dataDir, profile, backup] = [tempFolder(), tempFolder(), path.join(tempFolder(), 'old.zip')];
  const env = { PORT: String(await freePort()), NEXUS_DATA_DIR: dataDir };
  const server = await ready(launch(root, ['npm', 'start'], env));
  try {
    const { user, team, token, at } = await newTenant(server.url);
    const member = user.with({ 'x-team': team.id });
    const post = (host: string, route: string, body: unknown) => dataOf(on(member, host).post(`/api/${route}`, body));
    const contact = await post('localhost', 'crm/contacts', { name: 'José', tier: 3 });
    const deal = await post('localhost', 'crm/deals', { title: 'Pilot', amount: '19.90', contactId: contact.id });
    await post('localhost', 'tickets/tickets', { name: 'Fire', contactId: contact.id });
    const vault = await post('teamseed.localhost', 'notes/vaults', { name: 'Notes' });
    await post('teamseed.localhost', 'notes/notes', {
      vaultId: vault.id,
      path: 'Plan.md',
      body: '# Plan\nGrow tomatoes',
    });
    await post('teamseed.localhost', 'tasks/projects', { name: 'Garden' });
    await post('teamseed.localhost', 'tasks/tasks', { title: 'Sent' });
    await post('arcnexus.localhost', 'social/profiles', { username: 'ada' });
    await post('arcnexus.localhost', 'social/posts', { content: 'Hello, fediverse' });
    const file = await dataOf(member.with({ 'content-type': 'image/png' }).post('/api/files?name=a.png', PIXEL));
    await dataOf(member.patch('/api/user/account', { avatar: file }));
    // No agent is running, so it waits.
    const job = await dataOf(
      at(server.url).post('/api/orchestrator/jobs', { type: 'tickets.tidy', payload: { note: 'Waited' } }),
    );

    const site = await openInbox(profile, { member, team });
    await site.installed();
    await expectUi(site.id('title')).toHaveText(['Sent']);
    await site.page.context().setOffline(true);
    await site.page.reload();
    await site.id('quick-add').fill('Unsent');
    await site.page.keyboard.press('Enter');
    await expectUi(site.id('sync')).toHaveText('Offline · 1');
    // A write shows before it is on disk, and closing a profile asks nobody first.
    await expectUi.poll(() => site.page.evaluate(countStoredWrites)).toBe(1);
    await site.page.context().close();

    await shell(root, `npm run backup -- ${backup}`, env);
    const lists = await readAll(member);
    return { clone, root, sdk, env, profile, backup, member, team, token, deal, file, job, lists };
  } finally {
    await server.stop();
  }
}
