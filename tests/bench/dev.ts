import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { platformOf } from '@/lib/core/layout.mjs';
import { freePort } from '@/lib/database/embedded/start-embedded';
import { tempFolder, writeFiles } from '../kit/files.js';
import { newTenant } from '../kit/http-client.js';
import { copyPlatform, installedProject } from '../support/projects.js';
import { STOCK } from '../support/trial.js';
import { until } from '../support/workshop.js';
import { openProfile } from './browser.js';
import { median, report, timed } from './figures.js';

const SAVES = 7;
/** As long as a person looks at the result. The agents start again meanwhile. */
const PAUSE_MS = 3000;

const hook = (mark: number) => `import { HookSystem } from '@/lib/modules/hooks';
export function init() { HookSystem.addFilter('plants.plant.read', (row) => ({ ...row, name: 'Fern ${mark}' })); }`;

/** With every sample, the agents, and the table open in Chromium. */
async function measure(where: string, root: string) {
  const save = (files) => writeFiles(path.join(root, 'modules/plants'), files);
  save({
    'module.config.mjs': 'export default {};',
    'models.yaml': 'models:\n  Plant:\n    fields:\n      name: string\n',
    'api.yaml': 'resources: [Plant]',
    'ui.yaml': 'pages: [{ path: /plants, model: Plant }]',
    'src/hooks/mark.ts': hook(0),
  });
  const port = await freePort();
  const env = { ...process.env, PORT: String(port), DATABASE_URL: '', NEXUS_DATA_DIR: '', RATE_LIMIT: 'off' };
  const boot = path.join(platformOf(root), 'scripts/boot.mjs');
  const server = spawn(process.execPath, [boot, 'dev'], { cwd: root, env, stdio: ['ignore', 'ignore', 'inherit'] });
  try {
    const url = `http://localhost:${port}`;
    await until('the server', async () => (await fetch(`${url}/api/status`)).ok);
    const { user, team, at } = await newTenant(url);
    const api = at(url);
    await api.post('/api/plants/plants', { name: 'Fern' });
    await using profile = await openProfile(url, user.headers.cookie, '');
    const { page } = profile;
    page.setDefaultTimeout(120_000);
    await page.goto(`${url}/t/${team.slug}/plants`);
    const answered = async (text: string) => {
      while (!(await api.get('/api/plants/plants')).text.includes(text)) await sleep(20);
    };

    const [fields, hooks] = [[], []];
    for (let run = 1; run <= SAVES; run++) {
      await sleep(PAUSE_MS);
      // First, since a table shows only so many columns.
      const models = readFileSync(path.join(root, 'modules/plants/models.yaml'), 'utf8');
      const field = `name: string\n      extra${run}: { type: int, default: 1 }`;
      const shown = () => page.locator(`[data-testid=cell-extra${run}]`).waitFor();
      save({ 'models.yaml': models.replace('name: string', field) });
      fields.push(await timed(() => Promise.all([answered(`extra${run}`), shown()])));

      await sleep(PAUSE_MS);
      save({ 'src/hooks/mark.ts': hook(run) });
      hooks.push(await timed(() => answered(`Fern ${run}`)));
    }
    for (const [name, times, limit] of [
      [`a saved field shows, in ${where}`, fields, 3],
      [`a saved hook acts, in ${where}`, hooks, 1],
    ] as const) {
      const [middle, most] = [median(times) / 1000, Math.max(...times) / 1000];
      report(
        name,
        `${middle.toFixed(2)} s at the median, ${most.toFixed(2)} at most`,
        `within ${limit} s`,
        middle <= limit,
      );
    }
  } finally {
    if (server.kill()) await once(server, 'exit');
    rmSync(root, { recursive: true });
  }
}

export async function benchDev() {
  await measure('a project', installedProject(STOCK.samples));
  await measure('a clone', copyPlatform(tempFolder()));
}
