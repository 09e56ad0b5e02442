import { expect, it } from 'vitest';
import { Factory, useApp, useWorker } from '@tests/kit';
import { isPlainlyPrivate } from '../src/domain/addresses.js';
import { startReceiver } from './receiver.js';

const app = useApp();
useWorker();

it.each(
  '127.0.0.1 0x7f.1 2130706433 0.0.0.0 10.1.2.3 172.16.0.1 192.168.1.1 169.254.0.1 100.64.0.1 [::1] [::ffff:10.0.0.1] [fd00::1] [fe80::1] [64:ff9b::a00:1] localhost a.LOCALHOST.'.split(
    ' ',
  ),
)('knows %s for private', (host) => expect(isPlainlyPrivate(`http://${host}/`, [])).toBe(true));

it.each([
  ['example.com', [], false],
  ['93.184.216.34', [], false],
  ['10.1.2.3', ['10.0.0.0/8'], false],
  ['10.1.2.3', ['10.0.0.0/16', 'fd00::/8'], true],
])('judges %s with %j allowed', (host, allowed, refused) => {
  expect(isPlainlyPrivate(`https://${host}/`, allowed)).toBe(refused);
});

it('refuses a private address when it is saved', async () => {
  const { error } = (await (await app.client.as('admin')).post('/api/webhooks/endpoints', { url: app.url })).body;
  expect(error.fields.url).toContain('private');
});

it.each(['127.0.0.1', 'localhost'])('refuses %s on connecting too, whatever a name resolves to', async (host) => {
  const [admin, { url, received }] = [await app.client.as('admin'), await startReceiver()];
  const { id } = await Factory.create('webhooks.endpoint', {
    teamId: admin.team.id,
    url: url.replace('127.0.0.1', host),
  });
  await admin.post(`/api/webhooks/endpoints/${id}/ping`);
  await expect
    .poll(async () => (await admin.get('/api/webhooks/deliveries')).body.data[0].error)
    .toBe('The address is a private one, which is refused.');
  expect(received).toEqual([]);
});
