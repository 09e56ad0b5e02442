import { expect, it } from 'vitest';
import { useApp } from '@tests/kit';

const app = useApp({
  RATE_LIMIT: 'on',
  RATE_LIMIT_PER_ACTOR: '3',
  RATE_LIMIT_PER_ADDRESS: '5',
  TRUSTED_PROXIES: 'loopback',
});

async function statuses(client, addresses: string[]) {
  const all = [];
  for (const address of addresses)
    all.push((await client.with({ 'x-forwarded-for': address }).get('/api/team/teams')).status);
  return all;
}
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

it('limits an actor, from wherever they call, and no other', async () => {
  const [one, other] = [await app.client.as('owner'), await app.client.as('owner')];
  expect(
    await statuses(
      one,
      times(4, (at) => `192.0.2.${at}`),
    ),
  ).toEqual([200, 200, 200, 429]);
  expect(await statuses(other, ['192.0.2.1'])).toEqual([200]);
  const { headers } = await one.get('/api/team/teams');
  expect(Number(headers['retry-after'])).toBeGreaterThan(1);
});

it.each([
  ['whatever it puts in front', (at) => `203.0.113.${at}, 198.51.100.1`],
  ['from any port', (at) => `198.51.100.2:${4000 + at}`],
  ['across its IPv6 network', (at) => `2001:db8::${at}`],
])('limits the address that the proxy saw, %s', async (_, address) => {
  expect(await statuses(app.client, times(6, address))).toEqual([401, 401, 401, 401, 401, 429]);
});
