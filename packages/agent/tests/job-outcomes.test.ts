import { once } from 'node:events';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { attemptsOf, cancelJob, clearDeadLetters, findJob, jobs, logsOf } from '@nexus/agent';
import { PermanentFailure, retryJob } from '@nexus/agent';
import { ended, useApp, useWorker } from '@tests/kit';
import { jobWhen } from '@tests/kit/worker';
import { runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { transaction } from '@/lib/core/transaction';
import { prune } from '../src/queue/prune.js';
import { backoffSeconds } from '../src/worker/settle.js';
import { doing, gate, jobsOf, pause, queueAs, running, tablesOf } from '@tests/support/jobs';

const app = useApp();
useWorker();

const member = () => app.client.as('member');
const { marksOf, backdate } = tablesOf(app);
const outcomes = async ({ id }) => (await attemptsOf(id)).map(({ outcome }) => outcome);
const mark = (context, name) => context.api.workshop.mark.create({ name });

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
