import { expect, it } from 'vitest';
import { Factory, useApp } from '@tests/kit';
import { describeInBrowser, expectUi, useBrowser } from '@tests/kit/browser';
import { HttpClient } from '@tests/kit/http-client';

const app = useApp();

describeInBrowser('generated screens', () => {
  const browser = useBrowser(app);

  async function setUp(role, contacts, path = '/contacts') {
    const client = await app.client.as(role);
    const rows = [];
    for (const values of contacts)
      rows.push(await Factory.create('clients.contact', { teamId: client.team.id, ...values }));
    const site = await browser.open(client);
    await site.gotoTeam(path);
    return { client, site, rows, query: () => decodeURIComponent(new URL(site.page.url()).search) };
  }

  it.each([
    ['well', 200, /<title>Loaded[^]*From the loader/],
    ['deals', 403, /<title>No access/],
    ['not_found', 404, /<title>Page not found/],
    ['unavailable', 503, /<title>Something went wrong/],
    ['badly', 500, /<title>Something went wrong/],
  ])('stand beside a page whose loader does %s, and which then answers %i', async (how, status, text) => {
    const { headers, team } = await app.client.as('viewer');
    const reply = await new HttpClient(browser.server.url, headers).get(`/t/${team.slug}/loaded/${how}`);
    expect([reply.status, reply.text, reply.text.includes('SECRET')]).toEqual([
      status,
      expect.stringMatching(text),
      false,
    ]);
  });

  it('keep search, sort, filters and paging in the address', async () => {
    const { site, query } = await setUp(
      'member',
      Array.from({ length: 30 }, (_, score) => ({
        name: `Person ${String(score).padStart(2, '0')}`,
        score,
        stage: score % 2 ? 'won' : 'lead',
      })),
    );
    await site.list.sortBy('score');
    await site.id('next-page').click();
    await expectUi(site.id('range')).toHaveText('26–30 of 30');
    expect(query()).toBe('?orderBy=score&skip=25');

    await site.list.filter('stage', 'eq', 'won');
    await site.list.filter('score', 'lte', '15');
    await site.list.search('1 person');
    await expectUi(site.list.titles).toHaveText(['Person 01', 'Person 11', 'Person 13', 'Person 15']);
    await site.list.sortBy('score');
    await expectUi(site.list.titles).toHaveText(['Person 15', 'Person 13', 'Person 11', 'Person 01']);
    expect(query()).toBe('?orderBy=score:desc&stage.eq=won&score.lte=15&search=1+person');

    await site.page.reload();
    await site.hydrated();
    await expectUi(site.id('filter')).toHaveText(['Stage is Won', 'Score is at most 15']);
    await expectUi(site.list.titles).toHaveText(['Person 15', 'Person 13', 'Person 11', 'Person 01']);
    await site.page.goBack();
    await site.page.goBack();
    await expectUi(site.id('search')).toHaveValue('');
    await expectUi(site.list.titles).toHaveCount(8);
  });

  it('offer a way out of a bad address and of a lost connection', async () => {
    const { site } = await setUp('member', [{ name: 'Ada' }], '/contacts?score.gte=lots&createdAt.lt=soon');
    await site.id('reset').click();
    await expectUi(site.list.titles).toHaveText(['Ada']);
    await site.page.context().setOffline(true);
    await site.list.sortBy('name');
    await expectUi(site.id('empty-state')).toContainText('cannot be reached');
    await site.page.context().setOffline(false);
    await site.id('retry').click();
    await expectUi(site.list.titles).toHaveText(['Ada']);
  });

  it('merge edits to different fields', async () => {
    const { client, site, rows } = await setUp('member', [{ name: 'Ada' }]);
    await site.list.choose('Ada', 'edit');
    await client.patch(`/api/clients/contacts/${rows[0].id}`, { score: 9 });
    await site.form.save({ name: 'Mine' });
    await expectUi(site.list.titles).toHaveText(['Mine']);
    await expectUi(site.id('cell-score')).toHaveText('9');
  });

  it.each([
    ['keep-mine', 'Mine'],
    ['use-theirs', 'Theirs'],
  ])('settle a clash by %s', async (choice, name) => {
    const { client, site, rows } = await setUp('member', [{ name: 'Ada' }]);
    const path = `/api/clients/contacts/${rows[0].id}`;
    await site.list.choose('Ada', 'edit');
    await client.patch(path, { name: 'Theirs', score: 9 });
    await site.form.save({ name: 'Mine', stage: 'won' });
    await expectUi(site.id('conflict')).toContainText('Theirs');
    await expectUi(site.form.field('name')).toHaveValue('Mine');
    await site.id(choice).click();
    if (choice === 'use-theirs') await site.form.submit();
    await expectUi(site.id('record-form')).toBeHidden();
    expect((await client.get(path)).body.data).toMatchObject({ name, score: 9, stage: 'won' });
  });

  it('delete several rows after asking, and say which stayed', async () => {
    const { client, site, rows } = await setUp('admin', [{ name: 'A' }, { name: 'B' }, { name: 'Busy' }]);
    await Factory.create('clients.deal', { teamId: client.team.id, contactId: rows[2].id });
    await site.id('select-all').check();
    await site.id('delete-selected').click();
    await expectUi(site.id('confirm')).toContainText('Delete 3 records?');
    await site.form.submit();
    await expectUi(site.list.titles).toHaveText(['Busy']);
    await expectUi(site.page.getByText('1 record was not deleted')).toBeVisible();
  });

  it('show a record with its related records, and run its actions', async () => {
    const { site } = await setUp('member', [{ name: 'Ada' }]);
    await site.list.row('Ada').getByTestId('cell-score').click();
    await site.id('related-clients.deal-contactId').getByTestId('create-related').click();
    await expectUi(site.form.field('contactId')).toHaveText('Ada');
    await site.form.save({ title: 'Pilot', amount: '100' });
    await site.id('related-clients.deal-contactId').getByTestId('row-link').click();
    await site.id('record-action').click();
    await site.form.submit();
    await expectUi(site.id('value-won')).toHaveText('Yes');
    await site.id('value-contactId').getByRole('link').click();
    await expectUi(site.id('value-stage')).toHaveText('Won');
  });

  it.each([
    ['viewer', { create: 0, 'row-menu': 0, 'select-row': 0 }, 3],
    ['member', { create: 1, 'row-menu': 1, 'select-row': 0 }, 4],
    ['admin', { create: 1, 'row-menu': 1, 'select-row': 1 }, 5],
  ])('show a %s only what that role may do', async (role, controls, links) => {
    const { site } = await setUp(role, [{ name: 'Ada' }]);
    for (const [id, count] of Object.entries(controls)) await expectUi(site.id(id)).toHaveCount(count);
    await expectUi(
      site.id('nav-link').filter({ hasText: /^\s*(Home|Contacts|Companies|Deals|API keys)\s*$/ }),
    ).toHaveCount(links);
  });

  it("keep users' text as text", async () => {
    const name = '</script><img src=x onerror="throw 1">{{noun}} $t(Delete) $&';
    const client = await app.client.as('admin', await Factory.team({ name }));
    const { id } = await Factory.create('clients.contact', { teamId: client.team.id, name });
    const site = await browser.open(client);
    await site.gotoTeam(`/contacts/${id}`);
    expect(await site.page.title()).toBe(`${name} · Daylight`);
    await expectUi(site.id('team-switcher')).toContainText(name);
    await site.id('record-delete').click();
    await expectUi(site.id('confirm')).toContainText(`Delete ${name}?`);
  });
});
