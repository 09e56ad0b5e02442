import { Webhook } from 'standardwebhooks';
import { expect, it } from 'vitest';
import { useApp, useWorker } from '@tests/kit';
import { HookSystem, Veto } from '@/lib/modules/hooks';
import { senderFor } from '../src/services/sending-service.js';
import { startReceiver } from './receiver.js';

const app = useApp({ WEBHOOK_ALLOWED_ADDRESSES: '127.0.0.1' });
useWorker();
const [ENDPOINTS, DELIVERIES, CONTACTS] = [
  '/api/webhooks/endpoints',
  '/api/webhooks/deliveries',
  '/api/clients/contacts',
];

async function subscribed(events: string[], ...statuses: number[]) {
  const [admin, { url, received }] = [await app.client.as('admin'), await startReceiver(...statuses)];
  const endpoint = (await admin.post(ENDPOINTS, { url, events })).body.data;
  return { admin, endpoint, received, log: async () => (await admin.get(DELIVERIES)).body.data };
}

it('signs what it sends as the standard says, and sends only what was asked for', async () => {
  const { admin, endpoint, received, log } = await subscribed(['clients.contact.updated']);
  for (const client of [await app.client.as('admin'), admin]) {
    const { id } = (await client.post(CONTACTS, { name: 'Ada' })).body.data;
    await client.patch(`${CONTACTS}/${id}`, { name: 'Adé' });
  }
  await expect.poll(log).toMatchObject([{ status: 'delivered', attempts: 1, responseStatus: 204 }]);
  const [{ body, headers }] = received;
  expect(new Webhook(endpoint.secret).verify(body, headers)).toMatchObject({
    type: 'clients.contact.updated',
    data: { name: 'Adé', teamId: admin.team.id },
    previous: { name: 'Ada' },
  });
  const { secret } = (await admin.post(`${ENDPOINTS}/${endpoint.id}/secret`)).body.data;
  expect(() => new Webhook(secret).verify(body, headers)).toThrow('No matching signature');
  expect((await admin.get(ENDPOINTS)).text).not.toMatch(/whsec|salt/);
});

it('takes no password in an address', async () => {
  const { body } = await (await app.client.as('admin')).post(ENDPOINTS, { url: 'http://ada:secret@127.0.0.1:1/' });
  expect(body.error.fields.url).toContain('password');
});

it('tries again, follows no redirect, and replays under the same id', async () => {
  const { admin, received, log } = await subscribed(['*'], 307);
  await admin.post(CONTACTS, { name: 'Ada' });
  await expect.poll(log, { timeout: 45_000 }).toMatchObject([{ status: 'delivered', attempts: 2 }]);
  const [{ id }] = await log();
  await admin.post(`${DELIVERIES}/${id}/replay`);
  await expect.poll(log).toMatchObject([{ status: 'delivered', attempts: 3 }]);
  expect(received.map(({ path, headers }) => [path, headers['webhook-id']])).toEqual(
    [1, 2, 3].map(() => ['/hook', id]),
  );
});

it('turns an endpoint off when it says that it is gone', async () => {
  const { admin, endpoint, log } = await subscribed(['*'], 410);
  await admin.post(`${ENDPOINTS}/${endpoint.id}/ping`);
  await expect.poll(async () => (await admin.get(ENDPOINTS)).body.data[0].enabled).toBe(false);
  await admin.post(CONTACTS, { name: 'Ada' });
  expect(await log()).toMatchObject([{ event: 'webhooks.ping', status: 'failed' }]);
});

it('notes one turning off, however many deliveries hear that it is gone', async () => {
  const { admin, endpoint, log } = await subscribed(['*'], ...Array(8).fill(410));
  await admin.with({ 'content-type': 'text/csv' }).post(`${CONTACTS}/import`, `name${'\nAda'.repeat(8)}`);
  await expect.poll(async () => (await log()).map(({ status }) => status)).toEqual(Array(8).fill('failed'));
  const entries = (await admin.get(`/api/audit/entries?rowId=${endpoint.id}&action=updated`)).body.data;
  expect(entries).toHaveLength(1);
});

it('turns off one that has failed for a day, tells the admins, and starts anew when it is turned on', async () => {
  const { admin, endpoint, log } = await subscribed(['*'], 500, 500, 500);
  const [member, own] = [await app.client.as('member', admin.team), `${ENDPOINTS}/${endpoint.id}`];
  const state = async () => (await admin.get(own)).body.data;
  await admin.post(`${own}/ping`);
  await expect.poll(state).toMatchObject({ enabled: true, failingSince: expect.any(String) });
  await app.sql(`UPDATE "WebhooksEndpoint" SET "failingSince" = now() - interval '1 day' WHERE id = $1`, [endpoint.id]);
  await expect.poll(log, { timeout: 45_000 }).toMatchObject([{ status: 'failed' }]);
  expect(await state()).toMatchObject({ enabled: false });
  const told = async (who) => [
    (await who.get('/api/notifications/notifications')).body.data.length,
    (await app.sql('SELECT FROM "EmailMessage" WHERE "to" = $1 AND subject LIKE $2', [who.user.email, '%turned off']))
      .length,
  ];
  await expect
    .poll(() => Promise.all([told(admin), told(member)]))
    .toEqual([
      [1, 1],
      [0, 0],
    ]);
  expect((await admin.patch(own, { enabled: true })).body.data.failingSince).toBeNull();
});

it('uses up none of the team’s room for jobs with its backlog', async () => {
  const admin = await app.client.as('admin');
  await app.sql(
    `INSERT INTO pgboss.job (name, group_id, start_after, data) SELECT 'webhooks.deliver', $1, now() + interval '1 day', $2 FROM generate_series(1, 20000)`,
    [admin.team.id, { actor: senderFor(admin.team.id) }],
  );
  expect((await admin.post('/api/orchestrator/jobs', { type: 'workshop.task' })).status).toBe(201);
});

it('sends nothing of a change that is undone', async () => {
  const { admin, log } = await subscribed(['*']);
  const undo = HookSystem.onChange(() => Promise.reject(new Veto('No')));
  expect((await admin.post(CONTACTS, { name: 'Ada' }).finally(undo)).status).toBe(400);
  expect(await log()).toEqual([]);
});

it('is for admins, and names an event that does not exist', async () => {
  const { admin, endpoint } = await subscribed(['*']);
  const secret = `${ENDPOINTS}/${endpoint.id}/secret`;
  expect((await (await app.client.as('member', admin.team)).get(secret)).status).toBe(403);
  expect((await (await app.client.as('owner')).get(secret)).status).toBe(404);
  const { error } = (await admin.patch(`${ENDPOINTS}/${endpoint.id}`, { events: ['clients.contact.create'] })).body;
  expect(error.fields.events).toContain('Did you mean `clients.contact.created`?');
});
