import { expect, it } from 'vitest';
import { onProduct, useApp } from '@tests/kit';
import { accessibilityFaults, describeInBrowser, expectUi, useBrowser } from '@tests/kit/browser';
import { HttpClient } from '@tests/kit/http-client';
import type { Site } from '@tests/kit/page-objects';
import { PIXEL } from '@tests/kit/pictures';
import { personOn, socialOf } from './people.js';

describeInBrowser('ArcNexus', () => {
  const app = useApp();
  const browser = useBrowser(app);
  const host = 'arcnexus.localhost';
  const post = (site: Site, text: string) => site.id('post').filter({ hasText: text });

  async function open(client, path: string, options = {}) {
    const site = await browser.open(client, { host, ...options });
    await site.goto(path);
    return site;
  }

  async function write(site: Site, text: string) {
    await site.id('content').fill(text);
    await site.id('send').click();
    await expectUi(site.id('content')).toHaveValue('');
  }

  it('takes a newcomer from a username to a post, a reply and a report', async () => {
    const [me, bob] = [socialOf(await onProduct(app, 'arcnexus', 'user')), await personOn(app, { name: 'Bob Fern' })];
    const theirs = await bob.write('<i>Ferns</i> are old');
    const site = await open(me.client, '/t', { viewport: { width: 375, height: 740 }, colorScheme: 'dark' });
    await site.form.save({ username: '@newcomer' });
    await site.id('file-picker').setInputFiles({ name: 'a.png', mimeType: 'image/png', buffer: PIXEL });
    await site.id('alt').fill('A dot');
    await write(site, `${'long '.repeat(30)}#first`);
    await expect.poll(() => me.read('/feeds/home')).toMatchObject([{ kind: 'long', images: [{ alt: 'A dot' }] }]);
    await expectUi(site.id('picture')).toHaveJSProperty('naturalWidth', 1);
    expect(await accessibilityFaults(site)).toEqual([]);

    await site.command('Explore');
    await site.id('search').fill('fern');
    await site.page.keyboard.press('Enter');
    await site.id('person').click();
    await site.id('follow').click();
    await expectUi(site.id('tab-followers')).toHaveText('1 follower');
    await site.id('text').getByText('<i>Ferns</i>').click();
    await site.id('reply').click();
    await site.page.keyboard.type('Indeed');
    await site.page.keyboard.press('ControlOrMeta+Enter');
    await expectUi(site.id('text')).toHaveText(['<i>Ferns</i> are old', `@${bob.username} Indeed`]);
    await site.id('post-menu').first().click();
    await site.id('report').click();
    await site.form.save({ reason: 'Too green' });
    await site.id('dialog').waitFor({ state: 'detached' });

    const operator = await open(await app.client.as('operator'), '/operator/reports');
    await operator.id('remove').click();
    await operator.form.submit();
    await expect.poll(() => bob.status('GET', `/posts/${theirs.id}`)).toBe(404);
  });

  it('reads and writes offline, and takes back what is then refused', async () => {
    const [me, bob, cy] = [await personOn(app), await personOn(app), await personOn(app)];
    await me.to(bob, 'follow');
    const [kept, doomed] = [await bob.write(`Kept, @${cy.username}`), await bob.write('Doomed')];
    const site = await open(me.client, `/users/${cy.username}`, { serviceWorkers: 'allow' });
    await site.id('nav-link').getByText('Home').click();
    await post(site, 'Kept').waitFor();
    await site.installed();
    await site.page.context().setOffline(true);
    await site.page.reload();
    await write(site, 'From a tunnel');
    for (const text of ['Kept', 'Doomed']) await post(site, text).getByTestId('like').click();
    await post(site, 'Kept').getByText(`@${cy.username}`).click();
    await site.id('follow').click();
    await expectUi(site.id('sync')).toHaveText('Offline · 4');
    await site.page.goto('/home');
    await expectUi(site.id('like').getByTestId('count')).toHaveText(['', '1', '1']);

    await bob.call('DELETE', `/posts/${doomed.id}`);
    await site.page.context().setOffline(false);
    await expectUi(site.page.locator('[data-sonner-toast]')).toContainText('“Doomed” was not saved');
    await expectUi(site.id('text')).toContainText(['From a tunnel', 'Kept']);
    await expectUi(site.id('like').getByTestId('count')).toHaveText(['', '1']);
    expect([await me.texts('/feeds/home'), (await me.read(`/profiles/${cy.username}`)).following]).toEqual([
      ['From a tunnel', kept.content],
      'accepted',
    ]);

    await site.page.reload();
    await site.id('account-menu').click();
    await site.id('sign-out').click();
    await site.form.submit();
    await site.id('landing').waitFor();
    await expect.poll(() => site.page.evaluate(() => indexedDB.databases())).toEqual([]);
  });

  it('holds new posts behind a pill, and keeps the place for going back', async () => {
    const [me, bob] = [await personOn(app), await personOn(app)];
    await me.to(bob, 'follow');
    for (let n = 0; n < 30; n++) await bob.write(`Number ${n}.`);
    const site = await open(me.client, '/home');
    await post(site, 'Number 10.').scrollIntoViewIfNeeded();
    await post(site, 'Number 3.').getByTestId('open-post').scrollIntoViewIfNeeded();
    const place = () =>
      site.page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => resolve(scrollY))));
    const left = await place();
    expect(left).toBeGreaterThan(1000);
    await post(site, 'Number 3.').getByTestId('open-post').click();
    await expectUi(site.id('post')).toHaveCount(1);
    await bob.write('Newest');
    await site.page.goBack();
    await expectUi(site.id('show-new')).toHaveText('Show 1 new post');
    expect([await place(), await site.id('post').count()]).toEqual([left, 30]);

    await site.goto('/account');
    await site.page.goBack();
    await expect.poll(place).toBe(left);
    await site.id('show-new').click();
    await expectUi(site.id('text').first()).toHaveText('Newest');
  });

  it('draws public pages on the server, with previews, and no others', async () => {
    const ada = await personOn(app, { name: 'Ada "</title>', bio: 'About me' });
    const shown = await ada.write('Plain to see', { images: [{ file: await ada.picture() }] });
    const [warned, hidden] = [
      await ada.write('Twist', { contentWarning: 'Spoiler' }),
      await ada.write('Secret', { visibility: 'followers' }),
    ];
    const { get } = new HttpClient(browser.server.url, { host });
    const previewOf = async (path) =>
      Object.fromEntries(
        [...(await get(path)).text.matchAll(/og:(\w+)" content="(.*?)"/g)].map((match) => match.slice(1)),
      );
    expect(await previewOf(`/posts/${shown.id}`)).toMatchObject({
      title: expect.stringMatching(/^Ada &/),
      description: 'Plain to see',
      image: expect.stringMatching(/^http.*\/api\/files\//),
    });
    expect([
      (await previewOf(`/posts/${warned.id}`)).description,
      (await previewOf(`/users/${ada.username}`)).description,
    ]).toEqual(['Spoiler', 'About me']);
    const { text } = await get(`/users/${ada.username}`);
    expect([text.includes('<p>Plain to see</p></div>'), text.includes('Secret')]).toEqual([true, false]);
    for (const path of [`/posts/${hidden.id}`, '/posts/x', '/users/nobody', `/users/${ada.username}/x`])
      expect((await get(path)).status).toBe(404);
    const site = await open(undefined, `/users/${ada.username}`);
    expect(await accessibilityFaults(site)).toEqual([]);
    await site.id('follow').click();
    await site.page.waitForURL(/sign-in/);
  });
});
