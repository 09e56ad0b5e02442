import { expect, it } from 'vitest';
import { useApp, useWorker } from '@tests/kit';
import { accessibilityFaults, describeInBrowser, expectUi, useBrowser } from '@tests/kit/browser';
import { tempFolder, writeFiles } from '@tests/kit/files';
import type { Site } from '@tests/kit/page-objects';
import { PIXEL } from '@tests/kit/pictures';
import { vaultWith } from './vault.js';

describeInBrowser('Notes', () => {
  const app = useApp();
  const browser = useBrowser(app);
  useWorker();

  async function open(client, noteId?: string, options = {}) {
    const site = await browser.open(client, { host: 'teamseed.localhost', ...options });
    await site.gotoTeam(noteId ? `/notes?note=${noteId}` : '/notes');
    await site.id(noteId ? 'editor' : 'tree').waitFor();
    return site;
  }

  async function typeAfter(site: Site, line: string, text: string) {
    await site.id('editor').getByText(line).click();
    await site.page.keyboard.press('End');
    await site.page.keyboard.type(text);
  }

  async function pick(site: Site, option: string) {
    await site.page.getByRole('option', { name: new RegExp(`^${option}`) }).click();
  }

  it('edits one line of a file, links, renames, and goes back in its history', async () => {
    const first = '\uFEFF# Title\r\n\r\nfirst line\r\nunix line\nlast line';
    const vault = await vaultWith(app, { 'Windows.md': first, 'a/Plan.md': '## Risks' });
    const task = (await vault.client.post('/api/tasks/tasks', { title: 'Water plants' })).body.data;
    const site = await open(vault.client, vault.ids['Windows.md']);
    const { keyboard } = site.page;
    const becomes = (line) => expect.poll(() => vault.body('Windows.md')).toBe(first.replace('first line', line));

    await typeAfter(site, 'first line', ' [[pla');
    await pick(site, 'Plan');
    await keyboard.type(' [[wat');
    await pick(site, 'Water plants');
    await keyboard.type(' [[New one]]');
    const linked = `first line [[Plan]] [Water plants](task:${task.id}) [[New one]]`;
    await becomes(linked);

    await site.id('editor').getByText('Plan').first().click();
    await expectUi(site.id('backlink')).toContainText(['Windows']);
    await keyboard.press('F2');
    await site.form.fill({ path: 'Goals 12/22' });
    await site.id('submit').click();
    await expectUi(site.page.getByText('A name cannot hold a slash')).toBeVisible();
    await site.form.save({ path: 'Goals' });
    await becomes(linked.replace('Plan', 'Goals'));
    expect((await vault.client.get(vault.note('a/Plan.md'))).body.data).toMatchObject({
      path: 'a/Goals.md',
      version: 2,
    });

    await site.id('tab').getByText('Windows').click();
    await site.id('editor').getByText('New one').click();
    await expectUi(site.id('heading')).toHaveText('New one');
    await site.id('editor').evaluate(async (editor, pixel) => {
      const clipboardData = new DataTransfer();
      clipboardData.items.add(
        new File([Uint8Array.from(atob(pixel), (char) => char.charCodeAt(0))], 'image.png', { type: 'image/png' }),
      );
      editor.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    }, PIXEL.toString('base64'));
    await expect.poll(async () => (await vault.bodies())['New one.md']).toBe('![[image.png]]');
    await site.id('switch-view').click();
    await expectUi(site.id('reader').locator('img')).toHaveJSProperty('naturalWidth', 1);

    await site.page.reload();
    await expectUi(site.id('tab')).toHaveText(['Windows', 'Goals', 'New one']);
    await site.id('tab').first().click();
    await site.id('editor').getByText('Water plants').click();
    await expectUi(site.id('task-mentions')).toContainText('Windows');
    await site.id('task-mentions').getByText('Windows').click();
    await site.id('history').click();
    await expectUi(site.id('diff')).toContainText('Goals');
    expect(await accessibilityFaults(site)).toEqual([]);
    await site.id('version').last().click();
    await site.id('restore-version').click();
    await becomes('first line');
    await expectUi(site.id('editor')).not.toContainText('Goals');
  });

  it('shows Markdown, and runs and fetches nothing that a note holds', async () => {
    const body = `---\nowner: "[[Read]]"\n---\n| a |\n| -: |\n| [[Read\\|cell]] |\n\n- [ ] open\n\n> [!warning] Careful\n> text
\n\`\`\`js\nconst a = '[[x]]';\n\`\`\`\n\n<script>ran = 1</script><img src="/probe" onerror="ran = 1"><iframe src="/probe"></iframe>
<div style="position:fixed" class="fixed" id="x"><a href="javascript:ran=1">bad</a></div><form><input name="a"></form>
\n[worse](javascript:ran=1) ![far](/probe.png) <svg onload="ran = 1"></svg> [["><img src=/probe>]]`;
    const vault = await vaultWith(app, { 'Read.md': body });
    const site = await open(vault.client, vault.ids['Read.md'], { colorScheme: 'dark' });
    expect(await accessibilityFaults(site)).toEqual([]);
    await site.id('switch-view').click();
    const shown = (selector) => site.id('reader').locator(selector);
    await expectUi(shown('dd a, td[align=right] a, [data-callout=warning] > :first-child, .tok-keyword')).toHaveText([
      'Read',
      'cell',
      'Careful',
      'const',
    ]);
    await expectUi(
      shown('script, img, iframe, form, svg, [style], .fixed, [id], [href^=javascript], code a'),
    ).toHaveCount(0);
    const traces = () => [typeof ran, performance.getEntries().filter(({ name }) => name.includes('probe'))];
    expect(await site.page.evaluate(traces)).toEqual(['undefined', []]);
    expect(await accessibilityFaults(site)).toEqual([]);
    await shown('input').check();
    await expect.poll(() => vault.body('Read.md')).toBe(body.replace('[ ]', '[x]'));
  });

  it('starts, searches and edits offline, and then lets the person settle the overlap', async () => {
    const vault = await vaultWith(app, { 'Shared.md': 'top\n\nmiddle\n\nbottom', 'Other.md': 'A résumé' });
    const site = await open(vault.client, vault.ids['Other.md'], { serviceWorkers: 'allow' });
    await site.installed();
    await site.page.context().setOffline(true);
    await site.page.reload();
    await site.id('editor').waitFor();
    await site.command('MIDD');
    await typeAfter(site, 'middle', 'st');
    await typeAfter(site, 'bottom', ' mine');
    await site.id('heading').click();
    await expectUi(site.id('sync')).toContainText('Offline · ');
    await (await vault.mate()).patch(vault.note('Shared.md'), { body: 'TOP\n\ncentre\n\nbottom' });

    await site.page.context().setOffline(false);
    await site.id('choose').click();
    await expectUi(site.id('side-of-conflict')).toContainText(['centre', 'middlest']);
    await site.id('keep').first().click();
    await expect.poll(() => vault.body('Shared.md')).toBe('TOP\n\ncentre\n\nbottom mine');
    await expectUi(site.id('editor').locator('.cm-line')).toHaveText(['TOP', '', 'centre', '', 'bottom mine']);
  });

  it('imports a folder, files it, finds the newest text typed, and takes other keys', async () => {
    const vault = await vaultWith(app);
    const site = await open(vault.client);
    const { keyboard } = site.page;
    const folder = tempFolder();
    writeFiles(folder, { 'Apple.md': '[[é/Banana]]', 'é/Banana.md': 'yellow', '.git/HEAD': 'x' });
    await site.id('import-first').click();
    await site.id('pick-folder').setInputFiles(folder);
    await expectUi(site.id('import-report')).toHaveText('2 notes added');
    await site.id('done').click();

    const line = (name) => site.id('line').filter({ hasText: name });
    await line('é').getByTestId('entry-menu').click();
    await site.id('rename').click();
    await site.form.save({ path: 'Fruit' });
    await expect.poll(vault.bodies).toEqual({ 'Apple.md': '[[Fruit/Banana]]', 'Fruit/Banana.md': 'yellow' });

    const held = Promise.withResolvers();
    await site.page.route(/search\?.*q=apple/, (route) => held.resolve(route));
    await keyboard.press('ControlOrMeta+k');
    await site.id('palette-input').fill('apple');
    const stale = await held.promise;
    await site.id('palette-input').fill('yellow');
    await expectUi(site.id('palette-item')).toContainText(['Banana']);
    await stale.continue();
    await keyboard.press('Enter');
    await expectUi(site.id('heading')).toHaveText('Banana');

    await site.command('keyboard shortcuts');
    await site.id('shortcut').filter({ hasText: 'Move to the trash' }).getByTestId('rebind').click();
    await keyboard.press('Alt+KeyT');
    await site.page.reload();
    await site.id('editor').click();
    await keyboard.press('Alt+KeyT');
    await expect.poll(async () => Object.keys(await vault.bodies())).toEqual(['Apple.md']);
    await site.id('restore').click();
    await expectUi(line('Banana')).toBeVisible();
  });
});
