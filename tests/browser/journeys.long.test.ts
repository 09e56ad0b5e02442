import { expect, it } from 'vitest';
import { Factory, useApp } from '@tests/kit';
import { accessibilityFaults, describeInBrowser, expectUi, useBrowser } from '@tests/kit/browser';

const app = useApp();
const PHONE = {
  viewport: { width: 375, height: 740 },
  isMobile: true,
  hasTouch: true,
  userAgent: 'Mozilla/5.0 (iPhone) Mobile Safari',
};

describeInBrowser('a tenant', () => {
  const browser = useBrowser(app);

  it('signs up, makes two teams and a key, and signs out and in', async () => {
    const site = await browser.open();
    await site.goto('/');
    await site.id('landing-start').click();
    await site.form.save({ name: 'Ada', email: 'ada@example.com', password: 'short' });
    await expectUi(site.form.error('password')).toBeVisible();
    await site.form.save({ password: 'correct horse' });
    await expectUi(site.id('new-team')).toBeVisible();
    await site.form.save({ name: 'First' });
    await site.id('nav-link').filter({ hasText: 'Contacts' }).click();
    await site.id('create-first').click();
    await site.form.save({ name: 'Grace' });
    await expectUi(site.list.titles).toHaveText(['Grace']);

    await site.id('team-switcher').click();
    await site.id('create-team').click();
    await expectUi(site.id('new-team')).toBeVisible();
    await site.form.save({ name: 'Second' });
    await site.page.waitForURL('/t/second');
    await site.goto('/t/second/contacts');
    await expectUi(site.id('empty-state')).toBeVisible();
    await site.id('team-switcher').click();
    await site.id('team-option').filter({ hasText: 'First' }).click();
    await site.page.waitForURL('/t/first');

    await site.goto('/t/first/settings/api-keys');
    expect(await site.page.evaluate(async () => (await window.api.clients.contact.list()).data[0].name)).toBe('Grace');
    await site.id('create').click();
    await site.form.save({ name: 'Script', role: 'viewer' });
    const key = app.client.with({ authorization: `Bearer ${await site.id('secret').innerText()}` });
    expect((await key.get('/api/clients/contacts')).body.data).toMatchObject([{ name: 'Grace' }]);
    await site.id('done').click();
    await site.id('revoke').click();
    await site.form.submit();
    // This process's cache hears of it from the other one.
    await expect.poll(async () => (await key.get('/api/clients/contacts')).status).toBe(401);

    await site.id('account-menu').click();
    await site.id('sign-out').click();
    await expectUi(site.id('landing-sign-in')).toBeVisible();
    await site.goto('/t/first/contacts?search=gra');
    await site.form.save({ email: 'ada@example.com', password: 'wrong horse' });
    await expectUi(site.id('form-error')).toContainText('wrong');
    await site.form.save({ password: 'correct horse' });
    await expectUi(site.id('search')).toHaveValue('gra');
  });

  it('becomes the operator through the printed link', async () => {
    const [link] = await browser.server.printed(/\/operator\/claim\S+/);
    const site = await browser.open(await app.client.as('owner'));
    await site.goto(link);
    await site.form.submit();
    await expectUi(site.id('account-menu')).toContainText('Operator');
  });

  it('finds three brands', async () => {
    const seen = [];
    for (const host of ['localhost', 'meadow.localhost', 'harbor.localhost']) {
      const site = await browser.open(undefined, { host });
      await site.goto('/');
      const colour = await site.id('landing-start').evaluate((button) => getComputedStyle(button).backgroundColor);
      seen.push({
        name: await site.page.title(),
        colour,
        logo: await site.id('brand').locator('img').getAttribute('src'),
      });
    }
    expect(seen.map(({ name }) => name)).toEqual(['Daylight', 'Meadow', 'Harbor']);
    expect(new Set(seen.flatMap(({ colour, logo }) => [colour, logo])).size).toBe(6);
  });

  it('gets around by palette and shortcut, and keeps the dark look', async () => {
    const site = await browser.open(await app.client.as('member'));
    await site.gotoTeam('/deals');
    await site.page.keyboard.type('gc');
    await site.page.waitForURL(/contacts$/);
    await site.hydrated();
    await site.page.keyboard.press('/');
    await site.page.keyboard.type('c');
    await expectUi(site.id('search')).toHaveValue('c');
    await site.command('new contact');
    await expectUi(site.form.field('name')).toBeFocused();
    await site.page.keyboard.press('Escape');

    const background = () => site.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    await site.command('dark');
    await expect.poll(background).toBe('rgb(17, 17, 19)');
    await site.gotoTeam();
    expect(await background()).toBe('rgb(17, 17, 19)');
  });

  it('gets the mobile shell on a phone, with nothing wider than the screen', async () => {
    const client = await app.client.as('owner');
    const { contactId } = await Factory.create('clients.deal', { teamId: client.team.id, title: 'w'.repeat(200) });
    const site = await browser.open(client, PHONE);
    for (const path of ['', '/deals', `/contacts/${contactId}`, '/settings/api-keys']) {
      await site.gotoTeam(path);
      await expectUi(site.id('shell-mobile')).toBeVisible();
      expect(await site.page.evaluate(() => document.documentElement.scrollWidth), path).toBe(375);
    }
    await site.id('open-menu').click();
    await site.id('nav-link').filter({ hasText: 'Companies' }).click();
    await expectUi(site.id('heading')).toHaveText('Companies');
  });

  it('gets real error pages', async () => {
    const [viewer, stranger] = [await app.client.as('viewer'), await Factory.team()];
    const theirs = await Factory.create('clients.contact', { teamId: stranger.id });
    const site = await browser.open(viewer);
    const own = `/t/${viewer.team.slug}`;
    for (const [path, status] of [
      ['/nowhere', 404],
      ['/404', 404],
      [`/t/${stranger.slug}/contacts`, 404],
      [`${own}/contacts/${theirs.id}`, 404],
      [`${own}/contacts/7`, 404],
      [`${own}/deals`, 403],
    ]) {
      expect((await site.goto(path)).status(), path).toBe(status);
      await expectUi(site.id(`error-${status}`)).toBeVisible();
    }
  });

  it.each(['light', 'dark'])(
    'meets no serious accessibility fault, and nothing from elsewhere, in %s',
    async (colorScheme) => {
      const client = await app.client.as('owner');
      const { contactId } = await Factory.create('clients.deal', { teamId: client.team.id });
      const site = await browser.open(client, { colorScheme });
      const hosts = new Set();
      site.page.on('request', (request) => hosts.add(new URL(request.url()).hostname));
      const faults = () => accessibilityFaults(site);
      const own = `/t/${client.team.slug}`;
      for (const path of [
        '/',
        '/sign-up',
        // It is very long, and has no colours of its own.
        ...(colorScheme === 'light' ? ['/api/docs'] : []),
        own,
        `${own}/settings/api-keys`,
        `${own}/contacts/${contactId}`,
        `${own}/deals`,
      ]) {
        await site.goto(path);
        expect(await faults(), path).toEqual([]);
      }
      await site.id('create').click();
      expect(await faults()).toEqual([]);
      expect([...hosts]).toEqual(['localhost']);
    },
  );
});
