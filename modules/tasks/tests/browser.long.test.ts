import { expect, it } from 'vitest';
import { Factory, useApp } from '@tests/kit';
import { accessibilityFaults, describeInBrowser, expectUi, useBrowser } from '@tests/kit/browser';
import type { Site } from '@tests/kit/page-objects';
import { onTeamSeed, TASKS } from './teamseed.js';

describeInBrowser('TeamSeed', () => {
  const app = useApp();
  const browser = useBrowser(app);
  const today = new Date().toISOString().slice(0, 10);

  const item = (site: Site, title: string) => site.id('item').filter({ hasText: title });
  const inStep = (site: Site, state = 'synced') => expectUi(site.id('sync')).toHaveAttribute('data-state', state);
  const databases = (site: Site) => site.page.evaluate(async () => (await indexedDB.databases()).length);
  const stored = async (client) => (await client.get(`${TASKS}?orderBy=title`)).body.data;

  async function open(client, path: string, options = {}) {
    const site = await browser.open(client, { host: 'teamseed.localhost', ...options });
    await site.gotoTeam(path);
    await inStep(site);
    return site;
  }

  async function add(site: Site, text: string) {
    await site.id('quick-add').fill(text);
    await site.page.keyboard.press('Enter');
    await expectUi(site.id('quick-add')).toHaveValue('');
  }

  async function edit(site: Site, title: string, values: Record<string, string>) {
    await item(site, title).getByTestId('title').click();
    await site.form.fill(values);
    await site.page.keyboard.press('Escape');
  }

  it('works offline beside someone else, converges, and shows the one true clash', async () => {
    const client = await onTeamSeed(app);
    for (const title of ['Merge', 'Clash']) await client.post(TASKS, { title });
    await client.post(TASKS, { title: 'Daily', rrule: 'FREQ=DAILY' });
    const ada = await open(client, '/inbox', { serviceWorkers: 'allow' });
    const bob = await open(await onTeamSeed(app, 'member', client.team), '/inbox', { serviceWorkers: 'allow' });
    for (const site of [ada, bob]) await site.installed();
    for (const site of [ada, bob]) await site.page.context().setOffline(true);

    await ada.page.reload();
    await add(ada, 'On the train !1');
    await edit(ada, 'Merge', { notes: 'Ada’s notes' });
    await edit(ada, 'Clash', { title: 'Clash, says Ada' });
    await item(ada, 'Daily').getByTestId('check').click();
    await expectUi(ada.id('sync')).toHaveText('Offline · 4');
    await ada.page.reload();
    await expectUi(ada.id('title')).toHaveText(['Merge', 'Clash, says Ada', 'Daily', 'On the train']);

    await edit(bob, 'Merge', { title: 'Merged' });
    await edit(bob, 'Clash', { title: 'Clash, says Bob' });
    await item(bob, 'Daily').getByTestId('check').click();
    await expectUi(bob.id('sync')).toHaveText('Offline · 3');
    await bob.page.context().setOffline(false);
    await inStep(bob);
    await ada.page.context().setOffline(false);

    for (const site of [ada, bob]) {
      await expectUi(site.id('title')).toHaveText(['Merged', 'Clash, says Bob', 'Daily', 'On the train']);
      await expectUi(item(site, 'Daily').getByTestId('due')).toHaveText('Tomorrow');
    }
    expect((await client.get('/api/tasks/occurrences')).body.data).toMatchObject([{ date: today, state: 'completed' }]);
    expect(await stored(client)).toMatchObject([{}, {}, { title: 'Merged', notes: 'Ada’s notes' }, { priority: 1 }]);
    await ada.id('sync').click();
    await expectUi(ada.id('problem')).toHaveText([/says Ada.*theirs.*says Bob/]);
    expect(await accessibilityFaults(ada)).toEqual([]);
    await ada.id('insist').click();
    await expectUi(item(bob, 'says Ada')).toBeVisible();
  });

  it('is installable, starts on any address with no network, and keeps nobody’s data in its cache', async () => {
    const client = await onTeamSeed(app);
    const { id } = (await client.post('/api/tasks/projects', { name: 'Confidential' })).body.data;
    const site = await open(client, `/projects/${id}`, { serviceWorkers: 'allow' });
    await site.installed();
    const devtools = await site.page.context().newCDPSession(site.page);
    const { installabilityErrors } = await devtools.send('Page.getInstallabilityErrors');
    expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
    await site.page.reload();
    const kept = await site.page.evaluate(async () => {
      const cache = await caches.open((await caches.keys())[0]);
      return Promise.all(
        (await cache.keys()).map(
          async (key) => key.url + (key.url.includes('/_astro/') ? '' : await (await cache.match(key)).text()),
        ),
      );
    });
    expect(kept.join()).not.toMatch(new RegExp(`Confidential|${client.user.id}|${client.team.slug}|overview-page`));

    await site.page.context().setOffline(true);
    for (const [path, heading] of [
      ['/', 'Today'],
      [`/t/${client.team.slug}/projects/${id}`, 'Confidential'],
      [`/t/${client.team.slug}/settings/members`, 'This page needs a connection'],
    ]) {
      await site.page.goto(path);
      await expectUi(site.page.locator('h1')).toHaveText(heading);
    }
    await site.page.context().setOffline(false);
    await expectUi(site.id('member')).toHaveCount(1);
  });

  it('keeps unsent writes through an expired session, and warns before signing out clears them', async () => {
    const client = await onTeamSeed(app);
    const site = await open(client, '/inbox');
    const context = site.page.context();
    const cookies = await context.cookies();
    await context.clearCookies();
    await add(site, 'Kept');
    await inStep(site, 'signed-out');
    await context.addCookies(cookies);
    await site.gotoTeam('/inbox');
    await expect.poll(() => stored(client)).toMatchObject([{ title: 'Kept' }]);

    await site.page.route('**/api/sync/push', (route) => route.abort());
    await add(site, 'Unsent');
    await inStep(site, 'offline');
    await site.command('Sign out');
    await expectUi(site.id('confirm')).toContainText('One change on this device');
    await site.form.submit();
    await site.page.waitForURL((url) => url.pathname === '/');
    expect([await databases(site), await site.page.evaluate(() => localStorage.getItem('nexus.site'))]).toEqual([
      0,
      null,
    ]);
  });

  it('clears a team’s data when its member is removed', async () => {
    const owner = await onTeamSeed(app, 'owner');
    const member = await onTeamSeed(app, 'member', owner.team);
    const site = await open(member, '/inbox');
    expect(await databases(site)).toBe(1);
    await owner.delete(`/api/team/members/${member.user.id}`);
    await site.page.waitForURL(/teams\/new/);
    expect(await databases(site)).toBe(0);
  });

  it('adds in words, reorders by keyboard and by dragging, and undoes', async () => {
    const client = await onTeamSeed(app);
    const site = await open(client, '/anytime');
    await site.id('quick-add').pressSequentially('Pay rent every month on the 1st #home !1');
    await expectUi(site.id('understood')).toContainText('Every month on the 1st');
    await site.page.keyboard.press('Enter');
    await site.id('project-link').click();
    for (const title of ['Sweep', 'Dust']) await add(site, title);
    await expectUi(site.id('title')).toHaveText(['Pay rent', 'Sweep', 'Dust']);

    await site.id('title').last().focus();
    for (const [key, titles] of [
      ['Alt+ArrowUp', ['Pay rent', 'Dust', 'Sweep']],
      ['x', ['Pay rent', 'Sweep']],
      ['z', ['Pay rent', 'Dust', 'Sweep']],
      ['Delete', ['Pay rent', 'Dust']],
    ]) {
      await site.page.keyboard.press(key);
      await expectUi(site.id('title')).toHaveText(titles);
    }
    const toast = site.page.locator('[data-sonner-toast]', { hasText: 'Deleted Sweep' });
    await toast.getByText('Undo').click();
    // A closing toast hands the focus back, and a press that this falls on starts no drag.
    await expectUi(toast).toHaveCount(0);
    await expectUi(site.id('title')).toHaveText(['Pay rent', 'Dust', 'Sweep']);
    await item(site, 'Sweep').dragTo(item(site, 'Pay rent'), { targetPosition: { x: 200, y: 4 } });
    await expectUi(site.id('title')).toHaveText(['Sweep', 'Pay rent', 'Dust']);

    await site.id('new-section').click();
    await site.form.save({ name: 'Later' });
    await site.id('switch-layout').click();
    await item(site, 'Dust').dragTo(site.id('column-end').last());
    await item(site, 'Sweep').getByTestId('title').press('Alt+ArrowRight');
    await inStep(site);
    await site.page.reload();
    await expectUi(site.id('column').last().getByTestId('title')).toHaveText(['Sweep', 'Dust']);
    expect(await accessibilityFaults(site)).toEqual([]);
    expect((await stored(client))[1]).toMatchObject({
      title: 'Pay rent',
      rrule: 'FREQ=MONTHLY;BYMONTHDAY=1',
      priority: 1,
    });
  });

  it('sets a rule in words, and skips, moves and logs its occurrences', async () => {
    const client = await onTeamSeed(app);
    await client.post(TASKS, { title: 'Invoice' });
    const site = await open(client, '/inbox', { colorScheme: 'dark', viewport: { width: 375, height: 800 } });
    await site.id('title').click();
    await site.form.fill({ dueDate: '2097-01-31' });
    await site.form.field('repeat').selectOption({ label: 'Every month on the last day' });
    await site.id('new-comment').fill('<b>Plain</b>');
    await site.id('send-comment').click();
    await expectUi(site.id('comment')).toContainText(`<b>Plain</b>`);
    expect(await accessibilityFaults(site)).toEqual([]);
    await site.id('close').click();

    await site.id('item-menu').click();
    await site.id('skip').click();
    await expectUi(site.id('due')).toHaveText('Feb 28, 2097');
    await site.id('item-menu').click();
    await site.id('move').click();
    await site.form.save({ day: today });
    await site.gotoTeam('/scheduled');
    await expectUi(site.id('group')).toHaveText([/^Today/]);
    expect(await accessibilityFaults(site)).toEqual([]);
    await site.id('check').click();
    await inStep(site);
    await site.gotoTeam('/logbook');
    await expectUi(site.id('check')).toBeChecked();
    await site.gotoTeam('/inbox');
    await expectUi(site.id('due')).toHaveText('Mar 31, 2097');
  });

  it('loses nothing to a double click, a reload or an undo', async () => {
    const client = await onTeamSeed(app);
    const site = await open(client, '/inbox');
    for (const title of ['One', 'Two', 'Three']) await add(site, title);
    await inStep(site);
    await client.patch(`${TASKS}/${(await stored(client))[1].id}`, { title: 'Theirs' });
    await expectUi(site.id('title')).toHaveText(['One', 'Two', 'Theirs']);
    await site.id('title').first().press('z');
    await expectUi(site.page.getByText('Theirs has changed since it was added')).toBeVisible();

    await site.id('check').first().dblclick({ delay: 100 });
    await inStep(site);
    await expectUi(site.id('title')).toHaveText(['Two', 'Theirs']);

    await site.id('title').first().click();
    await site.id('new-comment').fill('Once');
    await site.id('send-comment').dblclick({ delay: 100 });
    await site.form.field('notes').fill('Still typing ');
    await expect.poll(async () => (await stored(client))[2].notes).toContain('Still typing');
    await site.page.keyboard.type('here');
    await expect.poll(async () => (await stored(client))[2].notes).toBe('Still typing here');
    await site.page.reload();
    await expectUi(site.id('comment')).toHaveText([/Once/]);
  });

  it('lets a viewer read and no more', async () => {
    const viewer = await onTeamSeed(app, 'viewer');
    await Factory.create('tasks.task', { teamId: viewer.team.id, priority: 4 });
    const site = await open(viewer, '/inbox');
    await expectUi(site.id('check')).toBeDisabled();
    for (const control of ['quick-add', 'item-menu']) await expectUi(site.id(control)).toHaveCount(0);
  });
});
