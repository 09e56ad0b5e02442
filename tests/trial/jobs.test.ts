import { once } from 'node:events';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { OrderService } from '@modules/workshop';
import { agentStatuses, attemptsOf, cancelJob, clearDeadLetters, findJob, jobs, listJobs, logsOf } from '@nexus/agent';
import { PermanentFailure, retryJob, runScheduleNow, setPaused } from '@nexus/agent';
import { NexicalClient } from '@nexus/sdk';
import { ended, Factory, useApp, useWorker } from '@tests/kit';
import { jobWhen, startWorker } from '@tests/kit/worker';
import { forget } from '@/lib/api/actor-cache';
import { unwrap } from '@/lib/api/service-response';
import { asSystem, currentOperation, runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { transaction } from '@/lib/core/transaction';
import { HookSystem } from '@/lib/modules/hooks';
import { prune } from '../../packages/agent/src/queue/prune.js';
import { backoffSeconds } from '../../packages/agent/src/worker/settle.js';
import { doing, gate, queueAs } from './workshop.js';

const app = useApp();
useWorker();

const member = () => app.client.as('member');
const running = (job) => jobWhen(job, ({ status }) => status === 'running');
const outcomes = async ({ id }) => (await attemptsOf(id)).map(({ outcome }) => outcome);
const marksOf = async ({ team }) =>
  (await app.sql('SELECT name FROM "WorkshopMark" WHERE "teamId" = $1 ORDER BY name', [team.id])).map(
    ({ name }) => name,
  );
const jobsOf = async ({ team }) => (await listJobs({ owner: team.id, take: 500 })).data;
const mark = (context, name) => context.api.workshop.mark.create({ name });
const backdate = ({ id }, column, by) =>
  app.sql(`UPDATE pgboss.job SET ${column} = now() - $2::interval WHERE id = $1`, [id, by]);

async function pause(name) {
  await setPaused(name, true);
  onTestFinished(() => setPaused(name, false));
  return () => setPaused(name, false);
}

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
    const own = await Factory.create('crm.contact', { teamId: viewer.team.id });
    await Factory.create('crm.contact', { teamId: stranger.team.id });
    const payload = doing(async (_, { api }) => ({
      byDb: (await db.crmContact.findMany()).map(({ id }) => id),
      byApi: (await api.crm.contact.list()).data.map(({ id }) => id),
      write: await api.crm.contact.create({ name: 'No' }).catch(({ code }) => code),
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
      doing(() => db.crmContact.count()),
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
    const { id } = await Factory.create('crm.contact', { teamId: client.team.id });
    let authorization;
    const payload = doing(async (_, { auth }) => {
      ({ authorization } = auth.headers());
      const forged = await app.client
        .with({ authorization: authorization.replace('.1.', '.01.') })
        .get('/api/crm/contacts');
      const remote = new NexicalClient({ baseUrl: `${app.url}/api`, auth });
      return [
        (await remote.crm.contact.get(id)).id,
        await remote.crm.contact.delete(id).catch(({ code }) => code),
        forged.status,
      ];
    });
    expect((await ended(await queueAs(client, payload))).result).toEqual([id, 'forbidden', 401]);
    expect((await app.client.with({ authorization }).get('/api/crm/contacts')).status).toBe(401);
  });
});

describe('a failure', () => {
  it('is retried, ends as a dead letter, and gets fresh attempts from a retry', async () => {
    const payload = doing(({ attempt }) => (attempt < 6 ? Promise.reject(new Error(`No ${attempt}`)) : 'Yes'));
    const dead = await ended(await queueAs(await member(), payload));
    expect(dead).toMatchObject({ status: 'failed', attempts: 3, error: 'No 3' });
    expect((await attemptsOf(dead.id))[0].stack).toMatch(/^Error: No 1\n +at /);
    await retryJob(dead);
    expect(await ended(dead)).toMatchObject({ status: 'completed', attempts: 6, result: 'Yes', error: null });
    expect(await outcomes(dead)).toEqual([...Array(5).fill('failed'), 'completed']);
  });

  it('waits longer each time', async () => {
    expect([1, 2, 3, 40].map((failures) => backoffSeconds(2, failures, 0))).toEqual([2, 4, 8, 21_600]);
    const job = await queueAs(await member(), { do: 'fail' }, { type: 'plain' });
    await jobWhen(job, ({ attempts }) => attempts === 2);
    const [first] = await attemptsOf(job.id);
    const [{ waited }] = await app.sql(
      'SELECT extract(epoch FROM started_on - $2)::float8 AS waited FROM pgboss.job WHERE id = $1',
      [job.id, first.endedAt],
    );
    expect(waited).toBeGreaterThanOrEqual(1);
    await cancelJob(await findJob(job.id));
  });

  it.each([
    ['a PermanentFailure', () => Promise.reject(new PermanentFailure('Never.')), 1, 'Never.'],
    ['a result that is too large', () => 'x'.repeat(2 ** 20), 1, 'A job’s result may have at most 1 MiB.'],
    ['a result that is no JSON', () => globalThis, 1, 'The job’s result is not JSON.'],
    [
      'a commit inside a transaction',
      (_, context) => transaction(() => context.commit(async () => 1)),
      1,
      'Call context.commit() once, and outside any transaction.',
    ],
    ['a value with no text', () => Promise.reject(Object.create(null)), 3, 'The job failed.'],
    ['a NUL in its message', () => Promise.reject(new Error('a\0b')), 3, 'a\uFFFDb'],
    ['bad SQL', () => db.$queryRaw`SELECT secret FROM nowhere`, 3, 'A database query failed.'],
  ])('by %s is told plainly', async (_, behaviour, attempts, error) => {
    expect(await ended(await queueAs(await member(), doing(behaviour)))).toMatchObject({
      status: 'failed',
      attempts,
      error,
    });
  });

  it('comes at the timeout, whatever the job then returns', async () => {
    const payload = doing((_, { signal }) => once(signal, 'abort').then(() => 'half'));
    expect(await ended(await queueAs(await member(), payload, { type: 'hasty' }))).toMatchObject({
      status: 'failed',
      error: 'It timed out after 0.3 s.',
      result: null,
    });
  });

  it('or a slow job holds up none of those fetched with it', async () => {
    const { passed } = gate();
    const payloads = [doing(() => passed), { do: 'fail' }, { value: 1 }, { value: 2 }];
    const [slow, ...rest] = await runAs((await member()).actor, () =>
      jobs.enqueueMany(
        'workshop.task',
        payloads.map((payload) => ({ payload })),
      ),
    );
    expect((await Promise.all(rest.map(ended))).map(({ status, attempts }) => `${status} ${attempts}`)).toEqual([
      'failed 3',
      'completed 1',
      'completed 1',
    ]);
    expect((await findJob(slow.id)).status).toBe('running');
  });

  it('can be cleared in bulk, but not onto a key that is live', async () => {
    await clearDeadLetters('discard');
    const client = await member();
    const doomed = doing(({ attempt }) => attempt > 1 || Promise.reject(new PermanentFailure('No.')));
    const [free, blocked] = [
      await ended(await queueAs(client, doomed)),
      await ended(await queueAs(client, doomed, { key: 'k' })),
    ];
    await queueAs(client, {}, { key: 'k', delaySeconds: 3600 });
    await expect(retryJob(blocked)).rejects.toThrow(/same key/);
    expect(await clearDeadLetters('retry', 'workshop.plain')).toEqual({ done: 0, left: 0 });
    expect(await clearDeadLetters('retry')).toEqual({ done: 1, left: 1 });
    expect((await ended(free)).status).toBe('completed');
    expect(await clearDeadLetters('discard')).toEqual({ done: 1, left: 0 });
    expect(await findJob(blocked.id)).toBeUndefined();
  });
});

describe('a cancelled job', () => {
  it('never starts', async () => {
    const client = await member();
    const resume = await pause('workshop.task');
    const job = await cancelJob(await findJob((await queueAs(client, { do: 'mark' })).id));
    await resume();
    await ended(await queueAs(client));
    expect(await findJob(job.id)).toMatchObject({ status: 'cancelled', attempts: 0 });
    await expect(retryJob(job)).rejects.toThrow(/Only a failed job/);
  });

  it('loses its signal and its database, and does not complete', async () => {
    const client = await member();
    const late = Promise.withResolvers();
    const payload = doing(async (_, { signal }) => {
      await once(signal, 'abort');
      late.resolve(await db.workshopMark.count().catch(() => 'refused'));
      return 'done';
    });
    const job = await cancelJob(await running(await queueAs(client, payload)));
    expect(await late.promise).toBe('refused');
    await ended(await queueAs(client));
    expect([(await findJob(job.id)).status, await outcomes(job)]).toEqual(['cancelled', ['cancelled']]);
  });

  it('and a completed one exclude each other, however they race', async () => {
    const client = await member();
    const delays = fc.sample(fc.tuple(fc.nat(30), fc.nat(30)), { seed: 9, numRuns: 60 });
    const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
    const raced = [];
    for (const [work, cancel] of delays) {
      const { id } = await queueAs(
        client,
        doing((job, context) => wait(work).then(() => context.commit(() => mark(context, job.id)))),
      );
      await wait(cancel * 2);
      raced.push({
        id,
        cancelled: await cancelJob({ id }).then(
          () => true,
          ({ code }) => code !== 'conflict' && code,
        ),
      });
    }
    for (const job of raced) expect((await ended(job)).status).toBe(job.cancelled === true ? 'cancelled' : 'completed');
    expect(await marksOf(client)).toEqual(raced.filter(({ cancelled }) => !cancelled).map(({ id }) => id));
  });
});

describe('context.commit', () => {
  it('saves its writes once, with the completion, and keeps them whatever comes after', async () => {
    const client = await member();
    const payload = doing(async ({ attempt }, context) => {
      await context.commit(async () => {
        await mark(context, `attempt ${attempt}`);
        if (attempt === 1) throw new Error('Not yet.');
        return 'saved';
      });
      throw new Error('Too late to matter.');
    });
    expect(await ended(await queueAs(client, payload))).toMatchObject({
      status: 'completed',
      attempts: 2,
      result: 'saved',
    });
    expect(await marksOf(client)).toEqual(['attempt 2']);
  });

  it('saves nothing for an attempt that has lost the job', async () => {
    const client = await member();
    const refused = Promise.withResolvers();
    const payload = doing(async ({ id, attempt }, context) => {
      const work = async () => {
        await mark(context, `attempt ${attempt}`);
        if (attempt === 1) await app.sql(`UPDATE pgboss.job SET state = 'retry' WHERE id = $1`, [id]);
      };
      await context.commit(work).catch(refused.resolve);
    });
    const job = await ended(await queueAs(client, payload));
    expect((await refused.promise).message).toMatch(/no longer this worker/);
    expect([await outcomes(job), await marksOf(client)]).toEqual([['lost', 'completed'], ['attempt 2']]);
  });

  it('leaves connections for other teams while one has many slow commits', async () => {
    const [slow, other] = [await member(), await member()];
    const { passed, open } = gate();
    const payload = doing((_, context) => context.commit(() => mark(context, 'slow').then(() => passed)));
    const queued = await runAs(slow.actor, () =>
      jobs.enqueueMany(
        'workshop.task',
        Array.from({ length: 20 }, () => ({ payload })),
      ),
    );
    await Promise.all(queued.map(running));
    expect(await ended(await queueAs(other, { do: 'mark' }))).toMatchObject({ status: 'completed', attempts: 1 });
    open();
    await Promise.all(queued.map(ended));
    expect([(await marksOf(slow)).length, (await marksOf(other)).length]).toEqual([20, 1]);
  });
});

describe('a job’s log', () => {
  it('is kept with its progress, up to a limit, even from a transaction that is still open', async () => {
    const { passed, open } = gate();
    const payload = doing((_, { logger, progress, commit }) =>
      commit(async () => {
        logger.warn({ odd: 'a\0b' }, 'Line \0 %d', 1);
        for (let line = 0; line < 1100; line++) logger.debug('Again');
        progress(37.9, 'Counting');
        await passed;
      }),
    );
    const job = await jobWhen(await queueAs(await member(), payload), ({ progress }) => progress > 0);
    expect(job).toMatchObject({ status: 'running', progress: 37, progressNote: 'Counting' });
    open();
    expect((await ended(job)).progress).toBe(100);
    await expect.poll(async () => (await logsOf(job.id)).length).toBe(1001);
    const lines = await logsOf(job.id);
    expect(lines[0]).toMatchObject({ level: 'warn', message: 'Line \uFFFD 1', data: { odd: 'a\0b' } });
    expect(lines.at(-1).message).toMatch(/keeps 1000 lines/);
  });

  it('harms neither the job nor its worker when it cannot be written', async () => {
    const client = await member();
    const payload = doing((_, { logger, progress }) => (logger.info('Hello'), progress(NaN), 'done'));
    await app.sql('ALTER TABLE nexus.job_log ADD CONSTRAINT broken CHECK (false) NOT VALID');
    const unlogged = await ended(await queueAs(client, payload));
    expect([unlogged.result, await logsOf(unlogged.id)]).toEqual(['done', []]);
    await app.sql('ALTER TABLE nexus.job_log DROP CONSTRAINT broken');
    const { id } = await queueAs(client, payload);
    await expect.poll(() => logsOf(id)).toMatchObject([{ message: 'Hello' }]);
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

it('prunes old jobs with their logs, dead letters later, and pending jobs never', async () => {
  const client = await member();
  const aged = async (payload, days) => {
    const job = await ended(await queueAs(client, payload));
    await backdate(job, 'completed_on', `${days} days`);
    return job.id;
  };
  const [, fresh, kept, old] = [
    await aged({}, 8),
    await aged({}, 6),
    await aged({ do: 'fail' }, 27),
    await aged({ do: 'fail' }, 29),
  ];
  const pending = await queueAs(client, {}, { delaySeconds: 3600 });
  await backdate(pending, 'created_on', '400 days');
  await prune(7);
  expect((await jobsOf(client)).map(({ id }) => id)).toEqual([pending.id, kept, fresh]);
  const traces = (id) =>
    app.sql(
      'SELECT job_id FROM nexus.job_log WHERE job_id = $1 UNION ALL SELECT job_id FROM nexus.job_attempt WHERE job_id = $1',
      [id],
    );
  expect([(await traces(old)).length, (await traces(kept)).length]).toEqual([0, 6]);
});
