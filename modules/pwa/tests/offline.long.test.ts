import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { useApp } from '@tests/kit';
import { describeInBrowser, expectUi, useBrowser } from '@tests/kit/browser';

describeInBrowser('a model with `sync: true`', () => {
  const app = useApp();
  const browser = useBrowser(app);

  it('has generated screens that work offline', async () => {
    const client = await app.client.as('admin');
    const shelfId = (await client.post('/api/pantry/shelves', { name: 'Top' })).body.data.id;
    await client.post('/api/pantry/jars', { name: 'Salt', shelfId, keeperId: client.user.id });
    const site = await browser.open(client, { serviceWorkers: 'allow' });
    await site.gotoTeam('/shelves');
    await expectUi(site.id('sync')).toHaveAttribute('data-state', 'synced');
    await site.id('create').click();
    await site.form.save({ name: 'Top' });
    await expectUi(site.form.error('name')).toHaveText('Another shelf has this name.');
    await site.installed();
    await site.page.context().setOffline(true);

    await site.gotoTeam('/jars');
    await expectUi(site.id('row')).toContainText([`SaltTop${client.user.name}`]);
    await site.id('create').click();
    await site.form.submit();
    await expectUi(site.form.error('name')).toHaveText('Required.');
    await site.form.save({ name: 'Pepper', shelfId: 'Top', keeperId: client.user.name });
    await site.list.choose('Salt', 'delete');
    await site.form.submit();
    await expectUi(site.list.titles).toHaveText(['Pepper']);
    await site.list.titles.click();
    await site.id('record-edit').click();
    await site.form.save({ note: 'Black' });
    await expectUi(site.id('value-note')).toHaveText('Black');
    await site.id('record-action').click();
    await site.form.submit();
    await site.id('value-shelfId').getByText('Top').click();
    await expectUi(site.id('related-pantry.jar-shelfId')).toContainText('Pepper');
    await site.goto('/cravings');
    await site.id('create').click();
    await site.form.save({ name: 'Olives' });
    await expectUi(site.id('sync')).toHaveText('Offline · 5');

    await site.page.context().setOffline(false);
    await expectUi(site.id('sync')).toHaveAttribute('data-state', 'synced');
    expect((await client.get('/api/pantry/jars')).body.data).toMatchObject([
      { name: 'Pepper', note: 'Black', taken: 1, shelfId, keeperId: client.user.id },
    ]);
    expect((await client.get('/api/pantry/cravings')).body.data).toMatchObject([{ name: 'Olives' }]);
  });

  it('keeps a tab working across a deploy, and then drops its build', async () => {
    // A deploy, as a browser sees one: a new worker, and the old build's files are gone.
    let deployed = false;
    const proxy = createServer((incoming, outgoing) => {
      const { url: path, method, headers } = incoming;
      if (deployed && path.startsWith('/_astro/')) return void outgoing.writeHead(404).end();
      if (deployed && path === '/api/pwa/worker') {
        return void fetch(browser.server.url + path).then(async (worker) =>
          outgoing
            .setHeaders(worker.headers)
            .end((await worker.text()).replace(/"version":".*?\]/, '"version":"next","assets":[]')),
        );
      }
      const { port } = new URL(browser.server.url);
      incoming.pipe(
        request({ host: '127.0.0.1', port, path, method, headers }, (answer) =>
          answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
        ).on('error', () => outgoing.destroy()),
      );
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => proxy.close().closeAllConnections());
    const origin = `http://localhost:${proxy.address().port}`;

    const client = await app.client.as('member');
    const site = await browser.open(client, { serviceWorkers: 'allow', baseURL: origin });
    await site.gotoTeam('/jars');
    await site.installed();
    await (await site.page.context().newCDPSession(site.page)).send('Network.clearBrowserCache');
    deployed = true;
    await site.page.evaluate(async () => {
      const taken = new Promise((resolve) => navigator.serviceWorker.addEventListener('controllerchange', resolve));
      await (await navigator.serviceWorker.ready).update();
      await taken;
    });
    const other = await site.page.context().newPage();
    const builds = () => other.goto('/nowhere').then(() => other.evaluate(() => caches.keys()));
    expect(await builds()).toHaveLength(2);
    // The palette is loaded only when it is first opened.
    await site.command('New jar');
    await site.form.save({ name: 'After the deploy' });
    await expect.poll(async () => (await client.get('/api/pantry/jars')).body.data).toHaveLength(1);

    deployed = false;
    await site.page.close();
    await expect.poll(async () => (await builds()).length).toBe(1);
  });
});
