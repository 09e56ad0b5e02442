import { expect, it, onTestFinished } from 'vitest';
import { describeInBrowser, expectUi, launchBrowser, openSite } from '@tests/kit/browser';
import { tempFolder, writeFiles } from '@tests/kit/files';
import { newTenant } from '@tests/kit/http-client';
import { startServer } from '@tests/kit/processes';
import { copyPlatform, installedProject } from '@tests/support/projects';

const models = (more = '') => `models: { Plant: { fields: { name: string${more} } } }`;
const pages = (title) => `pages: [{ path: /plants, title: ${title}, model: Plant }]`;
const hook = (mark) => `import { HookSystem } from '@/lib/modules/hooks';
export function init() { HookSystem.addFilter('plants.plant.read', (row) => ({ ...row, name: row.name + ${mark} })); }`;
const action = (word) => `import { z } from 'zod';
export class GreetAction { static schema = z.object({}); static async run() { return '${word}'; } }`;
const island = (word, style = '') => `'use client';
import { useState } from 'react';
import { Button } from '@/components/ui/button';
export default function Count() {
  const [count, setCount] = useState(0);
  return <Button data-testid="count" className="${style}" onClick={() => setCount(count + 1)}>${word} {count}</Button>;
}`;
const ZONE = 'plants/src/registry/plants.plant.list.actions';

describeInBrowser('npm run dev', () => {
  it.each([
    ['a project', () => installedProject()],
    ['a clone', () => copyPlatform(tempFolder())],
  ])(
    'in %s shows every save on the open page, with no restart and no reload by hand',
    { timeout: 900_000 },
    async (_, make) => {
      const root = make();
      const save = (files) => writeFiles(`${root}/modules`, files);
      save({
        'plants/module.config.mjs': 'export default {};',
        'plants/models.yaml': models(),
        'plants/api.yaml': 'resources: [Plant]',
        'plants/ui.yaml': pages('Plants'),
      });
      const [server, browser] = await Promise.all([
        startServer(root, { NEXUS_DATA_DIR: '' }, ['dev']),
        launchBrowser(),
      ]);
      onTestFinished(() => Promise.all([server.stop(), browser.close()]));
      const { user, team, at } = await newTenant(server.url);
      await at(server.url).post('/api/plants/plants', { name: 'Fern' });
      const site = await openSite(browser, server.url, { headers: user.headers, team });
      const { page } = site;
      page.setDefaultTimeout(120_000);
      await site.gotoTeam('/plants');

      const ui = expectUi.configure({ timeout: 90_000 });
      const overlay = page.locator('vite-error-overlay');
      const named = (name) => ui(site.list.titles).toHaveText([name]);
      const reads = (id, text) => ui(site.id(id)).toHaveText(text);
      const link = (name) => page.getByRole('link', { name });
      const saves: [Record<string, string | null>, () => Promise<unknown>][] = [
        [{ 'plants/models.yaml': models(', height: { type: int, default: 71 }') }, () => reads('cell-height', '71')],
        [{ 'plants/ui.yaml': pages('Greenery') }, () => ui(page).toHaveTitle(/^Greenery/)],
        [{ 'plants/src/hooks/mark.ts': hook("'!'") }, () => named('Fern!')],
        [{ 'plants/src/hooks/mark.ts': hook("'?'") }, () => named('Fern?')],
        [{ 'plants/src/hooks/mark.ts': hook('((') }, () => ui(overlay).toContainText('mark.ts')],
        [{ 'plants/src/hooks/mark.ts': hook("'.'") }, () => named('Fern.')],
        [
          { 'plants/src/hooks/mark.ts': `import { sign } from '../sign.js';\n${hook('sign')}` },
          () => ui(overlay).toContainText('sign.js'),
        ],
        [{ 'plants/src/sign.ts': "export const sign = '*';" }, () => named('Fern*')],
        [{ 'plants/src/sign.ts': "export const sign = '+';" }, () => named('Fern+')],
        [{ 'plants/src/hooks': null }, () => named('Fern')],
        [
          { [`${ZONE}/10-count.tsx`]: island('Count') },
          async () => {
            await site.id('count').click();
            await reads('count', 'Count 1');
          },
        ],
        // A component keeps its state, and gets a class that nothing had used.
        [
          { [`${ZONE}/10-count.tsx`]: island('Tally', 'mr-[37px]') },
          () => Promise.all([reads('count', 'Tally 1'), ui(site.id('count')).toHaveCSS('margin-right', '37px')]),
        ],
        [{ [`${ZONE}/10-count.tsx`]: island('<') }, () => ui(overlay).toContainText('10-count.tsx')],
        [
          { [`${ZONE}/10-count.tsx`]: island('Sum') },
          () => Promise.all([reads('count', /^Sum/), ui(overlay).toHaveCount(0)]),
        ],
        [
          {
            'plants/src/actions/greet.ts': action('Hello'),
            'plants/api.yaml': 'resources: [Plant]\nactions: [{ method: GET, path: /greet, action: greet }]',
            [`${ZONE}/20-greet.astro`]: `---\nimport { api } from '@/lib/api';\n---\n<p data-testid="greeting">{await api.plants.greet()}</p>`,
          },
          () => reads('greeting', 'Hello'),
        ],
        [{ 'plants/src/actions/greet.ts': action('Howdy') }, () => reads('greeting', 'Howdy')],
        [{ 'plants/models.yaml': models(', height: itn') }, () => ui(overlay).toContainText('Did you mean int?')],
        [
          { 'plants/models.yaml': models(', size: { type: int, default: 1, renamedFrom: height }') },
          () => reads('cell-size', '71'),
        ],
        [
          { 'plants/src/theme.css': 'button { word-spacing: 13px; }' },
          () => ui(site.id('create')).toHaveCSS('word-spacing', '13px'),
        ],
        [
          { 'plants/src/theme.css': 'button { word-spacing: 2px; }' },
          () => ui(site.id('create')).toHaveCSS('word-spacing', '2px'),
        ],
        [
          {
            'pots/module.config.mjs': 'export default {};',
            'pots/models.yaml': 'models: { Pot: { fields: { name: string } } }',
            'pots/api.yaml': 'resources: [Pot]',
            'pots/ui.yaml': 'pages: [{ path: /pots, model: Pot }]',
          },
          () => ui(link('Pots')).toBeVisible(),
        ],
        [{ pots: null }, () => ui(link('Pots')).toHaveCount(0)],
        [{ [ZONE]: null }, () => ui(site.id('count')).toHaveCount(0)],
        [
          { 'plants/models.yaml': models(', size: { type: int, default: 1 }, tall: { type: boolean, default: true }') },
          () => reads('cell-tall', 'Yes'),
        ],
      ];
      for (const [number, [files, shows]] of saves.entries()) {
        save(files);
        await shows().catch((cause) => {
          throw new Error(`Save ${number + 1} did not show.\n${server.output().slice(-3000)}`, { cause });
        });
      }

      await site.hydrated();
      await site.id('create').click();
      await site.form.save({ name: 'Moss' });
      await ui(site.list.titles).toHaveCount(2);
      expect(server.output()).toContain('`pots` is gone, and its tables stay');
    },
  );
});
