import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, globSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectUi } from '@tests/kit/browser';
import { BROWSER } from '@tests/kit/chromium';
import { PLATFORM, tempFolder, writeFiles } from '@tests/kit/files';
import { PIXEL } from '@tests/kit/pictures';
import { launch } from '@tests/kit/processes';
import { npmStart, shell } from '@tests/support/commands';
import { asNpx, commitAll, copyPlatform, git, pack } from '@tests/support/projects';
import { STOCK } from '@tests/support/trial';
import { SourceGraph } from '../../packages/cli/src/checks/source-graph.js';
import { exportsOf } from '../../packages/cli/src/checks/surface.js';
import { openInbox, readAll, RELEASE, runFirstRelease } from './first-release.js';

const SLOW = { timeout: 1_200_000 };
const hasEverySample = STOCK.samples.every((name) => existsSync(path.join(PLATFORM, 'modules', name)));

// What the release stored is in its three products, so this needs them all.
describe.runIf(hasEverySample && (BROWSER.executablePath || process.env.CI))(`what was made with ${RELEASE}`, () => {
  let old: Awaited<ReturnType<typeof runFirstRelease>>;
  beforeAll(async () => void (old = await runFirstRelease()), SLOW.timeout);

  const copyOfData = () => {
    const folder = tempFolder();
    execFileSync('cp', ['-a', `${old.env.NEXUS_DATA_DIR}/.`, folder]);
    return { ...old.env, NEXUS_DATA_DIR: folder };
  };

  /** Starts the current code on that data. Everything is there, and the release's SDK works on it. */
  async function expectWhole(root: string, env: Record<string, string>) {
    const server = await npmStart(root, { ...env, AGENTS: 'on' });
    const { member, sdk, token } = old;
    expect(old.lists.filter((rows) => rows.length === 0)).toEqual([]);
    expect(await readAll(member)).toMatchObject(old.lists);
    expect((await member.get(`/api/files/${old.file.id}`)).bytes.equals(PIXEL)).toBe(true);

    const api = new sdk.NexicalClient({ baseUrl: `${server.url}/api`, token });
    expect((await sdk.waitForJob(api, old.job.id)).result).toEqual({ note: 'Waited' });
    expect(await api.tickets.ticket.create({ name: 'Smoke' })).toMatchObject({ name: 'smoke!' });
    expect(await api.tickets.ping({ note: 'Hi' })).toMatchObject({ note: 'Hi' });
    expect(await api.crm.winDeal({ id: old.deal.id })).toMatchObject({ won: true, amount: '19.9' });
    const { data } = await api.tickets.ticket.list({ where: { name: 'fire!' }, include: ['contact'] });
    expect(data).toMatchObject([{ contact: { name: 'José', tier: 3, stage: 'won' } }]);
    await expect(api.crm.contact.create({ name: '' })).rejects.toMatchObject({ code: 'invalid', status: 400 });
    return server;
  }

  it('finds every name that its modules imported from the platform', () => {
    const graph = new SourceGraph(PLATFORM);
    const missing = globSync('modules/*/src/**/*.{ts,tsx,astro}', { cwd: old.clone })
      .flatMap((file) => [
        ...readFileSync(path.join(old.clone, file), 'utf8').matchAll(/\{([^{}]*)\} from '(@(?:\/|nexus\/)[^']*)'/g),
      ])
      .flatMap(([, names, from]) => {
        const exported = exportsOf(graph, graph.resolve('', from));
        const wanted = names.split(',').flatMap((name) => /^\s*(?:type )?(\w+)/.exec(name)?.[1] ?? []);
        const isGenerated = (name) => /ModuleTypes$|^(Models|ModelKey|NexicalClient)$/.test(name);
        return wanted.filter((name) => !exported.includes(name) && !isGenerated(name)).map((name) => `${from} ${name}`);
      });
    expect([...new Set(missing)]).toEqual([]);
  });

  it('has its migrations as they were', () => {
    expect(git(PLATFORM, 'diff', '--name-only', '--diff-filter=DMR', RELEASE, '--', 'prisma/migrations')).toBe('');
  });

  it('opens in a clone that merges the current code, with the writes that a browser had not sent', SLOW, async () => {
    const { clone } = old;
    commitAll(clone);
    git(clone, 'switch', '-c', 'current', RELEASE);
    git(clone, 'rm', '-rq', '--', '.');
    copyPlatform(clone);
    commitAll(clone);
    git(clone, 'switch', 'mine');
    // What a start of the release left behind, and git ignored.
    for (const file of ['packages/sdk/src/generated.ts', 'packages/agent/src/registry.ts', 'generated'])
      cpSync(path.join(old.root, file), path.join(clone, file), { recursive: true });
    git(clone, 'merge', '--no-edit', 'current');

    const server = await expectWhole(clone, copyOfData());
    // The author's own model gains its indexes, and nothing else changes.
    expect(git(clone, 'status', '--porcelain')).toBe(
      ' M prisma/snapshots/tickets.json\n?? modules/tickets/migrations/\n',
    );
    const added = globSync(path.join(clone, 'modules/tickets/migrations/*')).flatMap((file) =>
      readFileSync(file, 'utf8').split('\n'),
    );
    expect(added.filter((line) => !/^(--|$|CREATE INDEX CONCURRENTLY)/.test(line))).toEqual([]);
    const site = await openInbox(old.profile, old);
    await expectUi(site.id('title')).toHaveText(['Sent', 'Unsent']);
    const teamseed = old.member.with({ host: 'teamseed.localhost' });
    await expect.poll(async () => (await teamseed.get('/api/tasks/tasks?title=Unsent')).body.data).toHaveLength(1);
    await site.page.context().close();
    await server.stop();
  });

  it('opens in a project of its `init` after `nexus upgrade`, and from its backup', SLOW, async () => {
    const { root } = old;
    const [above, tarball] = [tempFolder(), pack()];
    const upgrade = `${asNpx(above, '', tarball)} upgrade ${tarball}`;
    git(root, 'init');
    commitAll(root);
    writeFiles(root, { 'core/src/lib/core/clock.ts': '// Mine', 'core/src/extra.ts': '' });
    expect(await launch(root, ['sh', '-c', upgrade]).ended).toMatchObject({
      code: 1,
      output: expect.stringMatching(
        /edited +core\/src\/lib\/core\/clock.ts\n +added +core\/src\/extra.ts[^]*as it was/,
      ),
    });
    git(root, 'stash', '--include-untracked');
    expect(git(root, 'stash', 'show', '--include-untracked', '--name-only')).toBe(
      'core/src/extra.ts\ncore/src/lib/core/clock.ts\n',
    );

    expect(await shell(root, upgrade)).toMatch(/count as ejected: crm\.[^]*crm has changed upstream/);
    commitAll(root);
    const files = git(root, 'ls-files').trim().split('\n');
    expect(
      files.filter(
        (file) => !/^(modules\/(crm|tickets)\/|prisma\/(snapshots\/(crm|tickets)|migrations\/\d+_tickets))/.test(file),
      ),
    ).toEqual([
      '.dockerignore',
      '.gitignore',
      '.npmrc',
      'README.md',
      'deploy/Dockerfile',
      'deploy/compose.yaml',
      'package-lock.json',
      'package.json',
      'tsconfig.json',
      expect.stringMatching(/^vendor\/nexus-/),
    ]);
    await (await expectWhole(root, copyOfData())).stop();

    const restored = { ...old.env, NEXUS_DATA_DIR: tempFolder() };
    await shell(root, `npm run restore -- ${old.backup}`, restored);
    await (await expectWhole(root, restored)).stop();
    // The ejected module's own tests, on a new database.
    await shell(root, 'npm test -- crm');
  });
});
