import { afterAll, expect, it } from 'vitest';
import { useApp } from '@tests/kit';
import { migratedDatabase, sql } from '@tests/kit/database';
import { startProxy } from '@tests/support/tcp-proxy';
import { asSystem } from '@/lib/core/context';
import { runStatement } from '@/lib/core/db';
import { signals } from '@/lib/core/signals';
import { transaction } from '@/lib/core/transaction';

let proxy, direct;
afterAll(() => proxy.close());
const app = useApp({}, async () => (proxy = await startProxy((direct = await migratedDatabase()))).url);
const CONTACTS = '/api/clients/contacts';
const SOON = { timeout: 30_000 };
const run = (text) => asSystem('a test', () => runStatement({ text }));

it('leaves alone a statement that is merely slow, or waits for a lock', async () => {
  const holding = sql(direct, 'SELECT pg_advisory_lock(1), pg_sleep(4.5)');
  await expect
    .poll(() => sql(direct, `SELECT FROM pg_locks WHERE locktype = 'advisory' AND objid = 1`))
    .not.toEqual([]);
  const answers = await Promise.all([run('SELECT pg_sleep(4.5)'), run('SELECT pg_advisory_xact_lock(1)'), holding]);
  expect(answers.slice(0, 2).map(({ rowCount }) => rowCount)).toEqual([1, 1]);
});

it('replaces connections that have gone silent, frees their locks, and hears signals again', async () => {
  const client = await app.client.asKey('admin');
  const { id } = (await client.post(CONTACTS, { name: 'Ada' })).body.data;
  await Promise.all(Array.from({ length: 5 }, () => run('SELECT pg_sleep(0.1)')));
  const heard = [];
  signals.subscribe('test', { receive: (payload) => heard.push(payload), missed: () => heard.push('missed') });

  const cutOff = transaction(async () => {
    await run(`UPDATE "ClientsContact" SET name = 'Lost' WHERE id = '${id}'`);
    proxy.silence();
    await run('SELECT');
  });
  await expect(cutOff).rejects.toMatchObject({ code: 'unavailable' });
  // At the first try: the idle connections went with the one that was found out.
  expect((await client.patch(`${CONTACTS}/${id}`, { score: 1 })).body.data).toMatchObject({ name: 'Ada', score: 1 });
  await expect.poll(() => heard.includes('missed') && signals.live, SOON).toBe(true);
  await sql(direct, `NOTIFY nexus, 'test again'`);
  await expect.poll(() => heard.at(-1)).toBe('again');
});

it('finds out with no request to tell it', async () => {
  let missed = false;
  signals.subscribe('idle', { receive: () => undefined, missed: () => (missed = true) });
  proxy.silence();
  await expect.poll(() => missed && signals.live, SOON).toBe(true);
  expect([(await app.client.get('/api/status')).status, (await run('SELECT')).rowCount]).toEqual([200, 1]);
});
