import { createSocket } from 'node:dgram';
import dns from 'node:dns/promises';
import { once } from 'node:events';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { startMock } from '@tests/support/servers';
import { requestOutside } from '@/lib/core/outbound';

// A name server of our own. It puts every name at 127.0.0.1, but for those that begin with `hangs`.
const server = createSocket('udp4').on('message', (query, { port, address }) => {
  if (query.subarray(13, 18).toString() === 'hangs') return;
  const question = query.subarray(12, query.indexOf(0, 12) + 5);
  const isFour = question.readUInt16BE(question.length - 4) === 1;
  const answer = isFour ? [0xc0, 12, 0, 1, 0, 1, 0, 0, 0, 60, 0, 4, 127, 0, 0, 1] : [];
  const head = [query[0], query[1], 0x81, 0x80, 0, 1, 0, Number(isFour), 0, 0, 0, 0];
  server.send(Buffer.from([...head, ...question, ...answer]), port, address);
});
const before = dns.getServers();
let receiver;

beforeAll(async () => {
  await once(server.bind(0, '127.0.0.1'), 'listening');
  dns.setServers([`127.0.0.1:${server.address().port}`]);
  receiver = await startMock((_, response) => response.end());
});
afterAll(() => {
  dns.setServers(before);
  server.close();
  receiver.close();
});

const call = (name, allow = ['127.0.0.1', '::1']) =>
  requestOutside(`http://${name}:${receiver.port}/`, { allow, seconds: 30 }).then(
    ({ status }) => status,
    (error) => error.message,
  );

it('finds other names while some hang, and gives those up', async () => {
  const order = [];
  const names = ['hangs1.test', 'hangs2.test', 'hangs3.test', 'hangs4.test', 'fine.test', 'localhost'];
  await Promise.all(names.map(async (name) => order.push(await call(name))));
  expect(order).toEqual([
    200,
    200,
    ...Array(4).fill(expect.stringMatching(/name servers of hangs\d.test do not answer/)),
  ]);
});

it('still checks the address that a name leads to', async () => {
  expect(await call('fine.test', [])).toBe('The address is a private one, which is refused.');
});
