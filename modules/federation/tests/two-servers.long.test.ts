import { expect, it, onTestFinished } from 'vitest';
import { describeInBrowser, expectUi, launchBrowser, openSite } from '@tests/kit/browser';
import { ROOT, tempFolder } from '@tests/kit/files';
import { migratedDatabase } from '@tests/kit/database';
import { signUp } from '@tests/kit/http-client';
import { startServer } from '@tests/kit/processes';
import { socialOf } from '../../social/tests/people.js';
import { freePort } from '@/lib/database/embedded/start-embedded';
import { federating, fetchActivity } from './peer.js';

/** A whole installation, with one person and their browser. */
async function instance(browser, name: string, locked: boolean) {
  const port = await freePort();
  const env = {
    ...federating(port),
    PORT: String(port),
    AGENTS: 'on',
    DATABASE_URL: await migratedDatabase(),
    NEXUS_DATA_DIR: tempFolder(),
  };
  let server = await startServer(ROOT, env);
  onTestFinished(() => server.stop());
  const url = env.PUBLIC_SITE_URL_ARCNEXUS;
  const social = socialOf(await signUp(url));
  await social.call('POST', '/profiles', { username: name, locked });
  const site = await openSite(browser, url, social.client);
  await site.goto('/home');
  return {
    ...social,
    url,
    site,
    username: `${name}@127.0.0.1:${port}`,
    stop: () => server.stop(),
    start: async () => (server = await startServer(ROOT, env)),
    /** Follows a link, as a click would. */
    go: (href) =>
      site.page.evaluate(
        (to) => document.body.appendChild(Object.assign(document.createElement('a'), { href: to })).click(),
        href,
      ),
    /** The page asks again when the network comes back, which is quicker than waiting for its timer. */
    async shows(testId: string, texts: string[]) {
      await expectUi(async () => {
        await site.page.evaluate(() => {
          document.querySelector('[data-testid=show-new]')?.click();
          dispatchEvent(new Event('online'));
        });
        await expectUi(site.id(testId)).toHaveText(texts, { timeout: 400 });
      }).toPass({ timeout: 60_000, intervals: [50] });
    },
  };
}

describeInBrowser('two servers', () => {
  it('exchange every activity, and one that was stopped catches up', { timeout: 600_000 }, async () => {
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const [ada, bob] = await Promise.all([instance(browser, 'ada', false), instance(browser, 'bob', true)]);
    const click = ({ site }, testId) => site.id(testId).first().click();
    expect([
      (await ada.client.get('/users/ada')).headers['content-type'],
      (await fetchActivity(`${ada.url}/users/ada`)).body.type,
    ]).toEqual(['text/html; charset=utf-8', 'Person']);

    // Follow, Accept and Reject.
    await bob.go(`/explore?q=@${ada.username}`);
    await click(bob, 'person');
    await click(bob, 'follow');
    await bob.shows('follow', ['Following']);
    await ada.go(`/users/${bob.username}`);
    await ada.shows('follows-you', ['Follows you']);
    await bob.go('/activity');
    for (const [answer, state] of [
      ['rejectFollower', 'Follow'],
      ['acceptFollower', 'Following'],
    ]) {
      await click(ada, 'follow');
      await bob.shows(answer, [answer === 'acceptFollower' ? 'Accept' : 'Reject']);
      await click(bob, answer);
      await ada.shows('follow', [state]);
    }

    // Create and Update; Like and Announce, and their Undo. The counts are of replies, boosts, likes and bookmarks.
    for (const one of [ada, bob]) await one.go('/home');
    const first = await ada.write('Hello', { images: [{ file: await ada.picture() }] });
    await bob.shows('text', ['Hello']);
    await ada.call('PATCH', `/posts/${first.id}`, { content: 'Hello, world' });
    await bob.shows('text', ['Hello, world']);
    await bob.shows('picture', ['']);
    for (const count of ['1', '']) {
      await click(bob, 'like');
      await click(bob, 'boost');
      await ada.shows('count', ['', count, count, '']);
    }
    await bob.write('Welcome', { inReplyToId: (await bob.read('/feeds/home'))[0].id, visibility: 'followers' });
    await ada.go(`/posts/${first.id}`);
    await ada.shows('text', ['Hello, world', 'Welcome']);

    // Delete, Create and a profile's Update, while the other is away.
    await bob.stop();
    await ada.call('DELETE', `/posts/${first.id}`);
    await ada.write('While you were out');
    await ada.call('PATCH', '/me', { name: 'Ada L' });
    await bob.start();
    await bob.shows('text', ['While you were out', 'Welcome']);
    await bob.go(`/users/${ada.username}`);
    await bob.shows('heading', ['Ada L']);

    // Undo of a Follow, Block, and a profile's Delete.
    await ada.go(`/users/${bob.username}`);
    await ada.shows('follows-you', ['Follows you']);
    await click(bob, 'follow');
    await ada.shows('follows-you', []);
    await ada.to(bob, 'block');
    await bob.shows('text', []);
    await ada.to(bob, 'block', 'DELETE');
    await bob.shows('text', ['While you were out']);
    expect((await ada.client.post('/api/user/account/delete', { confirmation: 'correct horse' })).status).toBe(200);
    await bob.shows('heading', []);
  });
});
