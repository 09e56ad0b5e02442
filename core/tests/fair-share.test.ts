import fc from 'fast-check';
import pg from 'pg';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { useApp } from '@tests/kit';
import { beginGet } from '@tests/support/servers';
import { CALLER_LEFT, runAs, withScope } from '@/lib/core/context';
import { runStatement } from '@/lib/core/db';
import { logger } from '@/lib/core/logger';
import { waitingForDatabase } from '@/lib/core/sql/connections';
import { FairQueue } from '@/lib/core/sql/fair-queue';
import { transaction } from '@/lib/core/transaction';

describe('the queue', () => {
  function lend(places) {
    const [queue, holders] = [new FairQueue(places), [] as string[]];
    const take = (tenant) => {
      const turn = queue.take({ tenant });
      if (turn) void turn.then(() => holders.push(tenant));
      else holders.push(tenant);
    };
    const give = async (at = 0) => {
      for (const tenant of holders.splice(at, 1)) queue.give(tenant);
      await Promise.resolve();
    };
    return { queue, holders, take, give };
  }

  it('never gives one tenant more than half, and serves everyone in the end', () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 1, max: 12 }),
        fc.array(fc.oneof(fc.constantFrom('a', 'a', 'b', 'c'), fc.nat(5)), { maxLength: 80, size: 'max' }),
        async (places, steps) => {
          const { queue, holders, take, give } = lend(places);
          for (const step of steps) {
            if (typeof step === 'string') take(step);
            else await give(step);
            const most = Math.max(0, ...[...Map.groupBy(holders, String).values()].map(({ length }) => length));
            expect([holders.length <= places, most <= Math.ceil(places / 2)]).toEqual([true, true]);
          }
          while (holders.length > 0) await give();
          expect(queue.waiting).toBe(0);
        },
      ),
      { seed: 1, numRuns: 200 },
    ));

  it('keeps room beside two floods, and lets equals take turns', async () => {
    const wide = lend(10);
    for (const tenant of 'ab'.repeat(50)) wide.take(tenant);
    expect(wide.queue.take({ tenant: 'quiet' })).toBeUndefined();

    const [{ holders, take, give }, served] = [lend(1), []];
    for (const tenant of 'aaaabbc') take(tenant);
    for (; holders.length > 0; await give()) served.push(holders[0]);
    expect(served.join('')).toBe('aabcaba');
  });
});

describe('a team that floods', () => {
  const app = useApp({ DATABASE_POOL_SIZE: '4' });
  const CONTACTS = '/api/clients/contacts';
  const blocked = async () =>
    (await app.sql(`SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`))
      .length;

  /** Makes every read of contacts as slow as the test likes. */
  async function lockContacts() {
    const holder = new pg.Client(app.databaseUrl);
    await holder.connect();
    onTestFinished(() => holder.end());
    await holder.query('BEGIN; LOCK "ClientsContact"');
    return () => holder.query('COMMIT');
  }

  it('holds half of the pool, is refused alone, and leaves nothing running when it hangs up', async () => {
    const [loud, quiet] = [await app.client.asKey('viewer'), await app.client.asKey('viewer')];
    await loud.get(CONTACTS);
    await lockContacts();
    const reads = [];
    for (let count = 0; count < 203; count++) reads.push(beginGet(loud, `${CONTACTS}?search=a`));
    await expect.poll(async () => [await blocked(), waitingForDatabase()]).toEqual([2, 201]);
    const answers = await Promise.all([
      loud.get(CONTACTS),
      quiet.get('/api/clients/companies'),
      quiet.get('/api/status'),
    ]);
    expect(answers.map(({ status }) => status)).toEqual([503, 200, 200]);

    for (const read of reads) read.hangUp();
    await expect.poll(async () => [await blocked(), waitingForDatabase()]).toEqual([0, 0]);
    expect((await loud.get('/api/clients/companies')).status).toBe(200);
  });

  it('sets off no warning, whoever logs the failure of a read that it gave up', async () => {
    const reading = new AbortController();
    const { level } = logger;
    logger.level = 'warn';
    onTestFinished(() => void (logger.level = level));
    const demoted = vi.spyOn(logger, 'debug');
    reading.abort(CALLER_LEFT);
    await withScope({ signal: reading.signal }, () => logger.warn('The session cannot be read'));
    expect(demoted.mock.calls).toEqual([['The session cannot be read']]);
  });

  it('has its write finished although it hangs up', async () => {
    const client = await app.client.asKey('member');
    const unlock = await lockContacts();
    const leaving = new AbortController();
    const { headers } = client;
    const writing = fetch(app.url + CONTACTS, {
      method: 'POST',
      headers,
      body: '{"name":"Kept"}',
      signal: leaving.signal,
    });
    await expect.poll(blocked).toBe(1);
    leaving.abort();
    await expect(writing).rejects.toThrow('aborted');
    await unlock();
    await expect.poll(async () => (await client.get(CONTACTS)).body.data).toMatchObject([{ name: 'Kept' }]);
  });

  it('does not wait for itself where a transaction needs a second connection', async () => {
    const { actor } = await app.client.as('member');
    const arrived = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
    const both = arrived.map(({ resolve }) =>
      runAs(actor, () =>
        transaction(async () => {
          await runStatement({ text: 'SELECT' }).then(() => resolve());
          await Promise.all(arrived.map(({ promise }) => promise));
          return (await withScope({ transaction: null }, () => runStatement({ text: 'SELECT' }))).rowCount;
        }),
      ),
    );
    expect(await Promise.all(both)).toEqual([1, 1]);
  });
});
