import { expect, it } from 'vitest';
import { Factory, useApp } from '@tests/kit';
import { describeInBrowser, expectUi, useBrowser } from '@tests/kit/browser';

const app = useApp();

async function newBook(browser, options) {
  const client = await app.client.as('admin');
  const site = await browser.open(client, options);
  await site.gotoTeam('/books');
  await site.id('create').click();
  const saved = async () => {
    await expectUi(site.id('record-form')).toBeHidden();
    return (await client.get('/api/library/books')).body.data[0];
  };
  return { client, site, saved };
}

describeInBrowser('a module that was only dropped in', () => {
  const browser = useBrowser(app, { TZ: 'America/Los_Angeles' });

  it('has a form for every type, which keeps every digit', async () => {
    const { client, site, saved } = await newBook(browser, { timezoneId: 'Pacific/Auckland' });
    const teamId = client.team.id;
    const author = await Factory.create('library.person', { teamId, name: 'Ursula' });
    const tags = [
      await Factory.create('library.tag', { teamId, name: 'Sea' }),
      await Factory.create('library.tag', { teamId, name: 'Magic' }),
    ];
    const same = {
      title: '<b>Earthsea</b>',
      blurb: 'Two\nlines',
      contact: 'a@example.com',
      site: 'https://example.com/a',
      sold: '9007199254740993',
      price: '123456789123456.12345',
      publishedOn: '1968-11-01',
      format: 'hard-cover',
    };
    await site.form.save({
      ...same,
      pages: '1,205',
      weight: '2.5',
      inPrint: 'false',
      dueAt: '2027-01-02T09:30',
      details: '{"a": [1]}',
      lockCode: 'sesame',
      authorId: 'Ursula',
      tagIds: ['Sea', 'Magic'],
      borrowerId: client.user.name,
    });
    const book = await saved();
    expect(book).toMatchObject({
      ...same,
      pages: 1205,
      weight: 2.5,
      inPrint: false,
      dueAt: '2027-01-01T20:30:00.000Z',
      details: { a: [1] },
      authorId: author.id,
      tagIds: tags.map(({ id }) => id),
      borrowerId: client.user.id,
    });

    await expectUi(site.id('length')).toHaveText('1205 pp.');
    await expectUi(site.id('sort-pages')).toHaveText('Length');
    await site.list.titles.click();
    await expectUi(site.id('heading')).toHaveText('<b>Earthsea</b>');
    await expectUi(site.id('value-price')).toHaveText('123,456,789,123,456.12345');
    await expectUi(site.id('value-sold')).toHaveText('9,007,199,254,740,993');
    await expectUi(site.id('value-dueAt')).toHaveText(/Jan 2, 2027, 9:30\sAM/);
    await expectUi(site.id('value-tagIds')).toHaveText('Sea, Magic');
    expect(await site.page.content()).not.toContain('sesame');

    await site.id('record-edit').click();
    await expectUi(site.form.field('price')).toHaveValue(same.price);
    await expectUi(site.form.field('loans')).toHaveCount(0);
    await site.form.save({ title: 'Edited' });
    await expectUi(site.id('heading')).toHaveText('Edited');
    expect(await saved()).toEqual({ ...book, title: 'Edited', version: 2, updatedAt: expect.any(String) });
    expect(await app.sql('SELECT "lockCode" FROM "LibraryBook" WHERE id = $1', [book.id])).toEqual([
      { lockCode: 'sesame' },
    ]);
  });

  it('puts each error beside its field, and keeps what was typed', async () => {
    const { site } = await newBook(browser);
    await site.form.save({ details: '{' });
    await expectUi(site.form.error('details')).toHaveText('Must be valid JSON.');
    await site.form.save({ details: '', pages: 'many', price: '1,5' });
    for (const name of ['title', 'pages', 'price']) await expectUi(site.form.error(name)).toBeVisible();
    await expectUi(site.form.field('title')).toBeFocused();
    await expectUi(site.form.field('pages')).toHaveValue('many');
  });

  it("follows the viewer's language and way of writing numbers", async () => {
    const { client, site, saved } = await newBook(browser, { locale: 'de-DE' });
    await site.form.save({ title: 'T', price: '1.234,5', publishedOn: '2027-03-04' });
    expect((await saved()).price).toBe('1234.5');
    await expectUi(site.id('heading')).toHaveText('Bücher');
    await expectUi(site.id('cell-price')).toHaveText('1.234,5');
    await expectUi(site.id('cell-publishedOn')).toHaveText('04.03.2027');

    const themed = await browser.open(client, { locale: 'de', host: 'midnight.localhost' });
    await themed.gotoTeam('/contacts');
    await expectUi(themed.id('heading')).toHaveText('Kunden');
    await expectUi(themed.id('create')).toHaveText('Neu: Contact');
  });

  it("fills another module's zone with an island, and adds its fields there", async () => {
    const client = await app.client.as('member');
    const contact = await Factory.create('clients.contact', {
      teamId: client.team.id,
      name: 'Reader',
      cardNumber: 'L-7',
    });
    const site = await browser.open(client);
    expect(await (await site.gotoTeam(`/contacts/${contact.id}`)).text()).toMatch(/library-card[^>]*>Reader/);
    await site.id('record-side').getByTestId('library-card').click();
    await expectUi(site.id('library-card')).toHaveText('L-7');
    await expectUi(site.id('value-cardNumber')).toHaveText('L-7');
  });

  it('is absent from a product that does not name it, whose theme replaces a zone entry there alone', async () => {
    const client = await app.client.as('member');
    const [usual, midnight] = [await browser.open(client), await browser.open(client, { host: 'midnight.localhost' })];
    for (const site of [usual, midnight]) await site.gotoTeam();
    const look = (site) =>
      Promise.all([
        site.id('pipeline').count(),
        site.id('midnight-pipeline').count(),
        site.page.evaluate(() => getComputedStyle(document.body).accentColor === 'rgb(1, 2, 3)'),
      ]);
    expect([await look(usual), await look(midnight)]).toEqual([
      [1, 0, false],
      [0, 1, true],
    ]);
    expect((await midnight.gotoTeam('/books')).status()).toBe(404);
  });

  it('chooses shells and zone entries by their matchers', async () => {
    const site = await browser.open(await app.client.as('member'));
    await site.gotoTeam('/kiosk/welcome');
    await expectUi(site.id('shell-kiosk')).toBeVisible();
    for (const [path, count] of [
      ['/books', 1],
      ['/tags', 0],
    ]) {
      await site.gotoTeam(path);
      await expectUi(site.id('shell-desktop')).toBeVisible();
      await expectUi(site.id('on-books')).toHaveCount(count);
    }
  });

  it('reads through the data source that a module puts in', async () => {
    const site = await browser.open(await app.client.as('member'));
    await site.gotoTeam('/groups');
    await expectUi(site.list.titles).toHaveText(['From the other source']);
  });

  it("serves a user's own model outside any team", async () => {
    const site = await browser.open(await app.client.as('user'));
    await site.goto('/bookmarks');
    await site.id('create').click();
    await site.form.save({ address: 'https://example.com' });
    await expectUi(site.list.titles).toHaveText(['https://example.com']);
  });

  it('costs a gap when its zone entry fails, and an error page when its page does', async () => {
    const site = await browser.open(await app.client.as('member'));
    expect((await site.gotoTeam()).status()).toBe(200);
    await browser.server.printed(/"module":"library".*zone entry home.main\/broken/);

    const response = await site.gotoTeam('/broken');
    const reference = response.headers()['x-correlation-id'];
    expect(response.status()).toBe(500);
    await expectUi(site.id('error-500')).toContainText(reference);
    expect(await site.page.content()).not.toContain('shelf collapsed');
    await browser.server.printed(new RegExp(`${reference}.*The shelf collapsed`));
  });
});

for (const server of ['Pacific/Auckland', 'America/Los_Angeles']) {
  describeInBrowser(`a date, with the server in ${server}`, () => {
    const browser = useBrowser(app, { TZ: server });

    it.each(['Pacific/Auckland', 'America/Los_Angeles'])('is the same day in %s', async (timezoneId) => {
      const { site, saved } = await newBook(browser, { timezoneId });
      await site.form.save({ title: 'T', publishedOn: '2027-01-01' });
      expect((await saved()).publishedOn).toBe('2027-01-01');
      await expectUi(site.id('cell-publishedOn')).toHaveText('Jan 1, 2027');
      expect(await (await site.gotoTeam('/books')).text()).toContain('>Jan 1, 2027<');
      await site.list.choose('T', 'edit');
      await expectUi(site.form.field('publishedOn')).toHaveValue('2027-01-01');
    });
  });
}
