import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { OrderService } from '@modules/workshop';
import { agentStatuses, findJob, jobs, listJobs, runScheduleNow } from '@nexus/agent';
import { NexicalClient } from '@nexus/sdk';
import { ended, Factory, useApp, useWorker } from '@tests/kit';
import { startWorker } from '@tests/kit/worker';
import { forget } from '@/lib/api/actor-cache';
import { unwrap } from '@/lib/api/service-response';
import { asSystem, currentOperation, runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { transaction } from '@/lib/core/transaction';
import { HookSystem } from '@/lib/modules/hooks';
import { doing, gate, jobsOf, pause, queueAs, running, tablesOf } from '@tests/support/jobs';

const app = useApp();
useWorker();

const member = () => app.client.as('member');
const { marksOf, backdate } = tablesOf(app);

describe('queueing', () => {
  it('gives back any JSON as it went in', async () => {
    const client = await member();
    const text = fc.string({ unit: 'grapheme' }).filter((one) => !one.includes('\0'));
    const values = fc.sample(fc.jsonValue({ stringUnit: text.map((one) => Array.from(one)[0] ?? 'a') }), {
      seed: 4,
      numRuns: 80,
    });
    const queued = await runAs(client.actor, () =>
      jobs.enqueueMany(
        'workshop.task',
        values.map((value) => ({ payload: { value } })),
      ),
    );
    expect((await Promise.all(queued.map(ended))).map(({ result }) => result)).toEqual(
      JSON.parse(JSON.stringify(values)),
    );
  });

  it('joins the transaction: no job before the commit, and none after a rollback', async () => {
    const client = await member();
    const ran = [];
    const payload = (value) => doing(() => ran.push(value));
    const undone = transaction(async () => {
      await queueAs(client, payload('undone'));
      throw new Error('No.');
    });
    await expect(undone).rejects.toThrow('No.');
    const kept = await transaction(async () => {
      const job = await queueAs(client, payload('kept'));
      expect(await app.sql('SELECT FROM pgboss.job WHERE id = $1', [job.id])).toEqual([]);
      return job;
    });
    await ended(kept);
    expect([ran, (await jobsOf(client)).length]).toEqual([['kept'], 1]);
  });

  it.each([
    [{ n: 'one' }, {}, /^payload.n: /],
    [{ nn: 1 }, {}, /^payload.nn: Unknown field/],
    [{ value: 'a\0' }, {}, /NUL/],
    [{ value: 'x'.repeat(4 * 2 ** 20) }, {}, /at most 4 MiB/],
    [{}, { priority: 101 }, /priority/],
    [{}, { delaySeconds: -1 }, /delaySeconds/],
    [{}, { type: 'tsak' }, /Did you mean `workshop.task`/],
  ])('refuses a bad payload or option: %#', async (payload, options, message) => {
    const client = await member();
    await expect(queueAs(client, payload, options)).rejects.toThrow(message);
    expect(await jobsOf(client)).toEqual([]);
  });

  it('holds a delayed job until its time', async () => {
    const client = await member();
    const late = await queueAs(client, {}, { delaySeconds: 3600 });
    await ended(await queueAs(client));
    const { status, runAt, createdAt } = await findJob(late.id);
    expect([status, Date.parse(runAt) - Date.parse(createdAt)]).toEqual(['pending', 3_600_000]);
    await backdate(late, 'start_after', '1 s');
    expect((await ended(late)).status).toBe('completed');
  });

  it('starts a higher priority first, and nothing while paused', async () => {
    const client = await member();
    const resume = await pause('workshop.narrow');
    const { passed } = gate();
    const queued = [];
    for (const priority of [0, -5, 7, 1, 9])
      queued.push(
        await queueAs(
          client,
          doing(() => passed),
          { type: 'narrow', priority },
        ),
      );
    await ended(await queueAs(client));
    const started = async () =>
      (await jobsOf(client)).filter(({ status }) => status === 'running').map(({ priority }) => priority);
    expect(await started()).toEqual([]);
    await resume();
    await expect.poll(started).toEqual([9, 7]);
  });

  it('keeps one live job for each key and team', async () => {
    const [one, other] = [await member(), await member()];
    const { passed, open } = gate();
    const queue = (client) =>
      queueAs(
        client,
        doing(() => passed),
        { key: 'report' },
      );
    const all = await Promise.all(Array.from({ length: 8 }, () => queue(one)));
    expect([new Set(all.map(({ id }) => id)).size, all.filter(({ duplicate }) => !duplicate).length]).toEqual([1, 1]);
    await running(all[0]);
    expect([(await queue(one)).duplicate, (await queue(other)).duplicate]).toEqual([true, false]);
    open();
    await ended(all[0]);
    expect((await queue(one)).duplicate).toBe(false);
  });
});

describe('teams', () => {
  it('keep to their cap across workers, so a backlog leaves room for others', async () => {
    onTestFinished(await startWorker(['workshop.narrow']));
    const [greedy, modest] = [await member(), await member()];
    const { passed, open } = gate();
    let [now, most] = [0, 0];
    const payload = doing(async () => {
      most = Math.max(most, ++now);
      await passed;
      now--;
    });
    const backlog = await runAs(greedy.actor, () =>
      jobs.enqueueMany(
        'workshop.narrow',
        Array.from({ length: 60 }, () => ({ payload })),
      ),
    );
    await expect.poll(() => now).toBe(2);
    expect((await ended(await queueAs(modest, {}, { type: 'narrow' }))).status).toBe('completed');
    open();
    await Promise.all(backlog.map(ended));
    expect(most).toBe(2);
  });

  it('take turns when backlogs fill the worker', async () => {
    const resume = await pause('workshop.narrow');
    const order = [];
    const queued = [];
    for (const [name, count] of [
      ['a', 150],
      ['b', 150],
      ['c', 150],
      ['late', 1],
    ]) {
      const payload = doing(() => order.push(name));
      queued.push(
        ...(await runAs((await member()).actor, () =>
          jobs.enqueueMany(
            'workshop.narrow',
            Array.from({ length: count }, () => ({ payload })),
          ),
        )),
      );
    }
    await resume();
    await expect.poll(() => order.length, { timeout: 50_000 }).toBe(queued.length);
    expect(order.indexOf('late')).toBeLessThan(order.lastIndexOf('a'));
  });
});

describe('a job’s rights', () => {
  it('are those of whoever queued it, for db and api alike, and never those of asSystem', async () => {
    const [viewer, stranger] = [await app.client.as('viewer'), await member()];
    const own = await Factory.create('clients.contact', { teamId: viewer.team.id });
    await Factory.create('clients.contact', { teamId: stranger.team.id });
    const payload = doing(async (_, { api }) => ({
      byDb: (await db.clientsContact.findMany()).map(({ id }) => id),
      byApi: (await api.clients.contact.list()).data.map(({ id }) => id),
      write: await api.clients.contact.create({ name: 'No' }).catch(({ code }) => code),
      queue: await db.$queryRaw`SELECT id FROM pgboss.job`.catch(() => 'refused'),
      correlationId: currentOperation().correlationId,
    }));
    const [job, correlationId] = await runAs(viewer.actor, () =>
      asSystem('a test', async () => [await jobs.enqueue('workshop.task', payload), currentOperation().correlationId]),
    );
    expect((await ended(job)).result).toEqual({
      byDb: [own.id],
      byApi: [own.id],
      write: 'forbidden',
      queue: 'refused',
      correlationId,
    });
    const nobody = await queueAs(
      { actor: null },
      doing(() => db.clientsContact.count()),
    );
    expect((await ended(nobody)).result).toBe(0);
  });

  it('shrink with their role, never grow, and end with their membership or key', async () => {
    const resume = await pause('workshop.task');
    const payload = doing(({ actor }) => actor.role);
    const change = async (role, sql) => {
      const client = await app.client.as(role);
      const job = await queueAs(client, payload);
      await app.sql(`${sql} WHERE "userId" = $1`, [client.user.id]);
      await forget(client.user.id);
      return job;
    };
    const keyed = await app.client.asKey('admin');
    const queued = [
      await change('admin', `UPDATE "TeamMembership" SET role = 'viewer'`),
      await change('member', `UPDATE "TeamMembership" SET role = 'owner'`),
      await change('admin', 'DELETE FROM "TeamMembership"'),
      (await keyed.post('/api/orchestrator/jobs', { type: 'workshop.task', payload })).body.data,
    ];
    await keyed.delete(`/api/team/api-keys/${keyed.key.id}`);
    await resume();
    const gone = 'Whoever queued this job no longer has access.';
    expect((await Promise.all(queued.map(ended))).map(({ result, error }) => result ?? error)).toEqual([
      'viewer',
      'member',
      gone,
      gone,
    ]);
  });

  it('travel over HTTP with its AgentAuthStrategy, for that attempt alone', async () => {
    const client = await member();
    const { id } = await Factory.create('clients.contact', { teamId: client.team.id });
    let authorization;
    const payload = doing(async (_, { auth }) => {
      ({ authorization } = auth.headers());
      const forged = await app.client
        .with({ authorization: authorization.replace('.1.', '.01.') })
        .get('/api/clients/contacts');
      const remote = new NexicalClient({ baseUrl: `${app.url}/api`, auth });
      return [
        (await remote.clients.contact.get(id)).id,
        await remote.clients.contact.delete(id).catch(({ code }) => code),
        forged.status,
      ];
    });
    expect((await ended(await queueAs(client, payload))).result).toEqual([id, 'forbidden', 401]);
    expect((await app.client.with({ authorization }).get('/api/clients/contacts')).status).toBe(401);
  });
});

describe('a durable listener', () => {
  const order = (client, name) => client.post('/api/workshop/orders', { name });

  it('runs for each event of a commit, even when its actor has left since', async () => {
    const client = await member();
    const resume = await pause('workshop.ship-order');
    await runAs(client.actor, () =>
      transaction(async () => [
        unwrap(await OrderService.create({ name: 'a' })),
        unwrap(await OrderService.create({ name: 'b' })),
      ]),
    );
    await app.sql('DELETE FROM "TeamMembership" WHERE "userId" = $1', [client.user.id]);
    await forget(client.user.id);
    await resume();
    await expect.poll(() => marksOf(client)).toEqual(['a', 'b']);
  });

  it('is queued with the change or not at all', async () => {
    const client = await member();
    const undo = HookSystem.beforeCommit('workshop.order.created', () => Promise.reject(new Error('Late.')));
    expect((await order(client, 'a')).status).toBe(500);
    undo();
    expect((await order(client, 'longer than its schema allows')).status).toBe(500);
    expect([await jobsOf(client), (await client.get('/api/workshop/orders')).body.data]).toEqual([[], []]);
  });

  it('is queued for an event outside any transaction too', async () => {
    const client = await member();
    await runAs(client.actor, () => HookSystem.dispatch('workshop.order.created', { row: { name: 'loose' } }));
    await expect.poll(() => marksOf(client)).toEqual(['loose']);
  });
});

it('fires a schedule once among many workers, and keeps to its time zone', async () => {
  for (let more = 0; more < 3; more++) onTestFinished(await startWorker(['workshop.yearly']));
  const nextRun = async () => (await agentStatuses(['workshop.yearly'])).find(({ cron }) => cron).nextRunAt;
  const ticks = async () => (await listJobs({ types: ['workshop.yearly'], take: 50 })).data;
  const usual = await nextRun();
  expect(usual).toMatch(/-02-29T04:00:00.000Z$/);
  for (const count of [1, 2, 3]) {
    await runScheduleNow('workshop.yearly');
    await expect.poll(nextRun).toBe(usual);
    expect(await ended((await ticks())[0])).toMatchObject({ result: 'tick', actor: null });
    expect(await ticks()).toHaveLength(count);
  }
});
