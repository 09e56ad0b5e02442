import { expect, it, onTestFinished, vi } from 'vitest';
import { Factory, useApp } from '@tests/kit';
import { HookSystem, Veto } from '@/lib/modules/hooks';

const app = useApp();

async function setUp(role = 'member') {
  const client = await app.client.as(role);
  const deal = await Factory.create('crm.deal', { teamId: client.team.id });
  const listener = vi.fn();
  onTestFinished(HookSystem.on('crm.deal.won', listener));

  const win = (as = client) => as.post(`/api/crm/deals/${deal.id}/win`);
  async function outcome() {
    await HookSystem.settled();
    const [row] = await app.sql(
      'SELECT won, stage FROM "CrmDeal" d JOIN "CrmContact" c ON c.id = "contactId" WHERE d.id = $1',
      [deal.id],
    );
    return { ...row, events: listener.mock.calls.length };
  }
  return { win, outcome };
}

const UNTOUCHED = { won: false, stage: 'lead', events: 0 };

it('wins the deal and its contact, once', async () => {
  const { win, outcome } = await setUp();
  const reply = await win();
  expect(reply.status).toBe(200);
  expect(reply.body.data.won).toBe(true);
  expect((await win()).body).toEqual(reply.body);
  expect(await outcome()).toEqual({ won: true, stage: 'won', events: 1 });
});

it('announces one win when several come at once', async () => {
  const { win, outcome } = await setUp();
  await Promise.all([win(), win(), win()]);
  expect(await outcome()).toEqual({ won: true, stage: 'won', events: 1 });
});

it.each(['crm.deal.beforeWin', 'crm.contact.beforeUpdate'])('changes neither when %s vetoes', async (hook) => {
  const { win, outcome } = await setUp();
  onTestFinished(HookSystem.addFilter(hook, () => Promise.reject(new Veto('Not yet'))));
  expect((await win()).status).toBe(400);
  expect(await outcome()).toEqual(UNTOUCHED);
});

it('is closed to viewers and to other teams', async () => {
  const { win, outcome } = await setUp('viewer');
  expect((await win()).status).toBe(403);
  expect((await win(await app.client.as('owner'))).status).toBe(404);
  expect(await outcome()).toEqual(UNTOUCHED);
});
