import { expect, it } from 'vitest';
import { setPaused } from '@nexus/agent';
import { ended, Factory, useApp, useWorker } from '@tests/kit';
import { describeInBrowser, expectUi, useBrowser } from '@tests/kit/browser';

const app = useApp();
useWorker();

const type = 'crm.score-contacts';
const score = (client, payload) => client.post('/api/orchestrator/jobs', { type, payload });
const scoresOf = async (client) =>
  (await client.get('/api/crm/contacts?orderBy=name')).body.data.map((contact) => contact.score);

async function adminWithContacts() {
  const client = await app.client.as('admin');
  const teamId = client.team.id;
  await Factory.create('crm.contact', { teamId, name: 'a' });
  await Factory.create('crm.contact', { teamId, name: 'b', stage: 'lost', score: 80 });
  const { id } = await Factory.create('crm.contact', { teamId, name: 'c', stage: 'won', email: 'c@example.com' });
  for (let deal = 0; deal < 4; deal++) await Factory.create('crm.deal', { teamId, contactId: id });
  return client;
}

it('scores one stage or all, of its own team, for an admin', async () => {
  const [client, other] = [await adminWithContacts(), await adminWithContacts()];
  expect((await score(await app.client.as('member', client.team), {})).status).toBe(403);
  expect((await ended((await score(client, { stage: 'lead' })).body.data)).result).toEqual({ scored: 1, changed: 1 });
  expect((await ended((await score(client, {})).body.data)).result).toEqual({ scored: 3, changed: 2 });
  expect([await scoresOf(client), await scoresOf(other)]).toEqual([
    [10, 0, 90],
    [0, 80, 0],
  ]);
});

describeInBrowser('the button', () => {
  const browser = useBrowser(app);

  it('shows progress, across a reload, and then the new scores', async () => {
    const client = await adminWithContacts();
    const site = await browser.open(client);
    await setPaused(type, true);
    await site.gotoTeam('/contacts?orderBy=name');
    await site.id('score-contacts').click();
    await expectUi(site.id('job-progress')).toContainText('Waiting');
    await site.page.reload();
    await expectUi(site.id('job-progress')).toBeVisible();
    await setPaused(type, false);
    await expectUi(site.id('cell-score')).toHaveText(['10', '0', '90'], { timeout: 15_000 });
    await expectUi(site.id('score-contacts')).toBeVisible();

    const member = await browser.open(await app.client.as('member', client.team));
    await member.gotoTeam('/contacts');
    await expectUi(member.id('score-contacts')).toHaveCount(0);
  });
});
