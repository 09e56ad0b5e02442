import { readFileSync } from 'node:fs';
import { TOTP } from 'otpauth';
import { expect, it } from 'vitest';
import { Factory, useApp, useWorker } from '@tests/kit';
import { accessibilityFaults, describeInBrowser, expectUi, useBrowser } from '@tests/kit/browser';
import { useMailServer } from '@tests/kit/mail';
import type { Site } from '@tests/kit/page-objects';

describeInBrowser('Daylight', () => {
  const mail = useMailServer();
  const app = useApp(mail.environment);
  const browser = useBrowser(app, mail.environment);
  useWorker();
  const password = 'correct horse';

  async function signUp(site: Site, name: string, email: string) {
    await site.hydrated();
    await site.form.save({ name, email, password });
    await expectUi(site.id('empty-state')).toContainText('Check your email');
    await site.page.goto((await mail.next(email)).link.href);
  }

  async function arrive(site: Site, url: RegExp) {
    await site.page.waitForURL(url);
    await site.hydrated();
  }

  async function newPerson(email: string) {
    const site = await browser.open();
    await site.goto('/sign-up');
    await signUp(site, 'Ada', email);
    await arrive(site, /teams\/new/);
    return site;
  }

  async function signOut(site: Site) {
    await site.page.context().clearCookies();
    await site.goto('/sign-in?next=/account');
  }

  it('takes two people from sign-up to one live table', async () => {
    const ada = await newPerson('ada@example.com');
    await ada.form.save({ name: 'Engines' });
    await arrive(ada, /t\/engines/);
    await ada.goto('/t/engines/settings/members');
    await ada.id('invite').click();
    await ada.form.save({ email: 'bob@example.com', role: 'viewer' });
    await expectUi(ada.id('invitation')).toContainText('bob@example.com');

    const bob = await browser.open();
    await bob.goto((await mail.next('bob@example.com')).link.href);
    expect(await accessibilityFaults(bob)).toEqual([]);
    await bob.id('join-new').click();
    await arrive(bob, /sign-up/);
    await signUp(bob, 'Bob', 'bob@example.com');
    await arrive(bob, /\/invitation\?/);
    await bob.id('accept').click();
    await arrive(bob, /t\/engines/);
    await expectUi(ada.id('member')).toHaveText([/Ada/, /Bob/]);
    await expectUi(ada.id('unread')).toHaveText('1');
    await ada.id('bell').click();
    await expectUi(ada.id('notification')).toContainText('Bob joined Engines');
    expect(await accessibilityFaults(ada)).toEqual([]);
    await ada.id('read-all').click();
    await expectUi(ada.id('unread')).toBeHidden();

    for (const site of [ada, bob]) await site.goto('/t/engines/contacts');
    await bob.page.evaluate(() => Object.assign(window, { sameDocument: true }));
    await ada.id('create').click();
    await ada.form.save({ name: 'Charles' });
    await expectUi(bob.list.titles).toHaveText(['Charles']);
    await ada.list.choose('Charles', 'edit');
    await ada.form.save({ name: 'Charles Babbage' });
    await expectUi(bob.list.titles).toHaveText(['Charles Babbage']);
    expect(await bob.page.evaluate('sameDocument')).toBe(true);
    for (const control of ['create', 'row-menu']) await expectUi(bob.id(control)).toHaveCount(0);
    expect(await bob.page.evaluate(`api.clients.contact.create({ name: 'X' }).catch((error) => error.status)`)).toBe(
      403,
    );

    await bob.list.titles.click();
    await expectUi(bob.id('entry').first()).toContainText(/Ada changed this contact.*Charles.*Charles Babbage/);
  });

  it('signs in with a code from an app', async () => {
    const site = await newPerson('totp@example.com');
    await site.goto('/account/security');
    await site.id('enable-two-factor').click();
    await site.form.save({ password });
    const totp = new TOTP({ secret: await site.id('secret').innerText() });
    expect(await accessibilityFaults(site)).toEqual([]);
    await site.form.save({ code: totp.generate() });
    await site.id('done').click();

    await signOut(site);
    await site.form.save({ email: 'totp@example.com', password });
    await site.form.save({ code: 'abcdef' });
    await expectUi(site.form.error('code')).toHaveText('That code is wrong.');
    await site.form.save({ code: totp.generate({ timestamp: Date.now() + 30_000 }) });
    await expectUi(site.id('email')).toContainText('totp@example.com');
  });

  it('signs in with a passkey', async () => {
    const site = await newPerson('passkey@example.com');
    const device = await site.page.context().newCDPSession(site.page);
    await device.send('WebAuthn.enable');
    await device.send('WebAuthn.addVirtualAuthenticator', {
      options: {
        protocol: 'ctap2',
        transport: 'internal',
        hasResidentKey: true,
        hasUserVerification: true,
        isUserVerified: true,
      },
    });
    await site.goto('/account/security');
    await site.id('add-passkey').click();
    await site.form.save({ name: 'Laptop' });
    await expectUi(site.id('passkey')).toContainText('Laptop');
    await signOut(site);
    await site.id('use-passkey').click();
    await expectUi(site.id('email')).toContainText('passkey@example.com');
  });

  it('resets a forgotten password, and stays on the site afterwards', async () => {
    const site = await newPerson('forgot@example.com');
    await signOut(site);
    await site.goto('/forgot-password');
    await site.form.save({ email: 'Forgot@example.com' });
    await site.goto((await mail.next('forgot@example.com')).link.href);
    await site.form.save({ newPassword: 'a new password' });
    await arrive(site, /sign-in/);
    await site.goto('/sign-in?next=//elsewhere.localhost/');
    await site.form.save({ email: 'forgot@example.com', password: 'a new password' });
    await expectUi(site.page).toHaveURL(`${browser.server.url}/teams/new`);
  });

  it('uploads an avatar, and shows times in the chosen zone', async () => {
    const client = await app.client.as('member');
    const values = { teamId: client.team.id, createdAt: '2027-01-31T20:00:00Z' };
    const { id } = await Factory.create('clients.contact', values);
    const site = await browser.open(client);
    await site.goto('/account');
    await site
      .id('file-picker')
      .setInputFiles({ name: 'me.png', mimeType: 'image/png', buffer: await site.id('brand').screenshot() });
    await expectUi(site.id('file-name')).toHaveText('me.png');
    await site.form.fill({ timeZone: 'Pacific/Auckland', locale: 'en-GB' });
    await site.id('save-profile').click();
    await expectUi(site.id('account-menu').getByTestId('avatar')).not.toHaveJSProperty('naturalWidth', 0);
    await site.gotoTeam(`/contacts/${id}`);
    await expectUi(site.id('value-createdAt')).toHaveText('1 Feb 2027, 09:00');
  });

  it('previews a file, asks what it must, imports it and exports it', async () => {
    const client = await app.client.as('member');
    await Factory.create('clients.contact', { teamId: client.team.id, name: 'Ada' });
    const site = await browser.open(client);
    await site.gotoTeam('/deals');
    const buffer = Buffer.from('Subject;Amount;Closes on;Contact\nEngine;1.200,50;01/02/2027;ada');
    await site.id('csv-picker').setInputFiles({ name: 'deals.csv', mimeType: 'text/csv', buffer });
    await site.id('mapping').first().selectOption('title');
    await site.form.fill({ dateOrder: 'day-first' });
    await expectUi(site.id('submit')).toHaveText('Import 1 row');
    expect(await accessibilityFaults(site)).toEqual([]);
    await site.form.submit();
    await expectUi(site.id('row')).toContainText(/Engine.*Ada.*1,200.5.*Feb 1, 2027/);

    const download = site.page.waitForEvent('download');
    await site.id('csv-menu').click();
    await site.id('export').click();
    expect(readFileSync(await (await download).path(), 'utf8')).toContain('Engine,1200.5,2027-02-01');
  });

  it('reads again what changed while it was cut off', async () => {
    const client = await app.client.as('member');
    const site = await browser.open(client);
    const streaming = site.page.waitForResponse(/live\/events.*clients/);
    await site.gotoTeam('/contacts');
    await streaming;
    await site.page.context().setOffline(true);
    // With no hook, so no event ever tells of it.
    await Factory.create('clients.contact', { teamId: client.team.id, name: 'Missed' });
    await site.page.context().setOffline(false);
    await expectUi(site.list.titles).toHaveText(['Missed']);
  });

  it('runs no script that is put into a page', async () => {
    const site = await browser.open();
    await site.goto('/sign-in');
    const blocked = site.page.evaluate(
      () =>
        new Promise((resolve) => {
          document.addEventListener(
            'securitypolicyviolation',
            ({ effectiveDirective }) => effectiveDirective.endsWith('attr') && resolve('blocked'),
          );
          Object.assign(window, { ran: () => resolve('ran') });
          document.body.insertAdjacentHTML('beforeend', '<img src="data:," onerror="ran()">');
        }),
    );
    expect(await blocked).toBe('blocked');
  });

  it('has no serious fault of accessibility on any page', async () => {
    const client = await app.client.as('operator', await Factory.team());
    await app.sql(`UPDATE "TeamMembership" SET role = 'owner' WHERE "userId" = $1`, [client.user.id]);
    await client.post('/api/clients/contacts', { name: 'Ada' });
    await client.post('/api/team/invitations', { email: 'new@example.com' });
    await client.post('/api/team/api-keys', { name: 'Key' });
    await Factory.create('webhooks.endpoint', { teamId: client.team.id, enabled: false });
    const site = await browser.open(client);
    await site.gotoTeam();
    const listed = await site.id('nav-link').evaluateAll((links) => links.map((link) => link.getAttribute('href')));
    const unlisted = '/account /account/security /forgot-password /reset-password /verified?error=1 /invitation';
    expect(listed.length).toBeGreaterThan(15);
    // The console's pages are checked with jobs on them, in tests/trial/console.test.ts.
    const own = listed.filter(
      (path) => !/^\/operator(\/(jobs|dead-letters|schedules|supervisors|modules))?$/.test(path),
    );
    for (const [at, path] of [...own, ...unlisted.split(' ')].entries()) {
      await site.page.emulateMedia({ colorScheme: at % 2 ? 'dark' : 'light' });
      expect((await site.goto(path)).status()).toBe(200);
      await expectUi(site.page.locator('.animate-pulse, [aria-busy=true]')).toHaveCount(0);
      expect({ path, faults: await accessibilityFaults(site) }).toEqual({ path, faults: [] });
    }
  });
});
