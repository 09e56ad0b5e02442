import { describe, expect, it } from 'vitest';
import { NexicalClient, waitForJob } from '@nexus/sdk';
import { ended, useApp, useWorker } from '@tests/kit';
import { ROOT } from '@tests/kit/files';
import { nexus } from '@tests/kit/processes';
import { jobWhen } from '@tests/kit/worker';
import { doing, gate, queueAs } from '@tests/support/jobs';

const METRICS_TOKEN = 'm'.repeat(32);
const app = useApp({ METRICS_TOKEN });
useWorker();

const JOBS = '/api/orchestrator/jobs';
const post = async (client, payload = {}, more = {}) =>
  (await client.post(JOBS, { type: 'workshop.task', payload, ...more })).body.data;
const LATER = { delaySeconds: 3600 };

it('queues a job, and the SDK waits for it', async () => {
  const { token } = await app.client.asKey('member');
  const api = new NexicalClient({ baseUrl: `${app.url}/api`, token });
  const { passed, open } = gate();
  const payload = doing((_, { progress }) => (progress(60, 'Nearly'), passed.then(() => ({ total: 7 }))));
  const { id, status } = await api.orchestrator.createJob({ type: 'workshop.task', payload });
  expect(status).toBe('pending');
  await expect(waitForJob(api, id, { signal: AbortSignal.timeout(100) })).rejects.toThrow(/timeout/);
  const job = await waitForJob(api, id, { onProgress: ({ progress }) => progress === 60 && open() });
  expect(job).toMatchObject({ status: 'completed', attempts: 1, progress: 100, result: { total: 7 }, error: null });
  await expect(waitForJob(api, crypto.randomUUID())).rejects.toMatchObject({ code: 'not_found' });
});

it.each([
  ['member', { type: 'workshop.task' }, 201, /"status":"pending"/],
  ['user', { type: 'workshop.hasty' }, 201, /"status":"pending"/],
  ['viewer', { type: 'workshop.task' }, 403, /member role/],
  ['user', { type: 'workshop.task' }, 400, /X-Team/],
  ['owner', { type: 'workshop.plain' }, 403, /Only the server/],
  ['member', { type: 'workshop.tsak' }, 400, /Did you mean `workshop.task`/],
  ['member', { type: 'workshop.task', payload: { n: 'x' } }, 400, /"payload.n":/],
  ['member', { type: 'workshop.task', payload: 'x' }, 400, /"payload":/],
  ['member', { type: 'workshop.task', actor: {} }, 400, /"actor":"Unknown field/],
  ['member', { type: 'workshop.task', delaySeconds: 1e12 }, 400, /"delaySeconds":/],
  ['member', {}, 400, /"type":"Required/],
])('answers a %s who posts %j with %i', async (role, body, status, text) => {
  const reply = await (await app.client.as(role)).post(JOBS, body);
  expect(reply.status).toBe(status);
  expect(reply.text).toMatch(text);
});

it('shows a job to its own team, or its own user, on a product that serves it', async () => {
  const [own, stranger, loner] = [
    await app.client.as('member'),
    await app.client.as('owner'),
    await app.client.as('user'),
  ];
  const ofTeam = await post(own, {}, LATER);
  const ofUser = await post(loner, {}, { ...LATER, type: 'workshop.hasty' });
  const host = `meadow.localhost:${new URL(app.url).port}`;
  const outsiders = [
    stranger,
    own.with({ 'x-team': undefined }),
    own.with({ host, origin: `http://${host}` }),
    await app.client.as('operator'),
  ];
  for (const client of outsiders) {
    expect((await client.get(`${JOBS}?total=true`)).body).toMatchObject({ data: [], meta: { total: 0 } });
    for (const { id } of [ofTeam, ofUser]) {
      const replies = [
        client.get(`${JOBS}/${id}`),
        client.get(`${JOBS}/${id}/logs`),
        client.post(`${JOBS}/${id}/cancel`),
        client.post(`${JOBS}/${id}/retry`),
      ];
      expect((await Promise.all(replies)).map(({ status }) => status)).toEqual([404, 404, 404, 404]);
    }
  }
  expect((await app.client.get(`${JOBS}/${ofTeam.id}`)).status).toBe(401);
  expect((await own.get(`${JOBS}/${ofTeam.id}`)).body.data.status).toBe('pending');
  expect((await loner.get(JOBS)).body.data).toMatchObject([{ id: ofUser.id }]);
});

it('keeps a job’s output from lower roles, and its payload and stacks from all', async () => {
  const admin = await app.client.as('admin');
  const [owner, member] = [await app.client.as('owner', admin.team), await app.client.as('member', admin.team)];
  const payload = doing((_, { logger, progress }) => {
    logger.error({ err: new Error('Minor'), rows: 3 }, 'salaries');
    progress(1, 'salaries');
    return 'salaries';
  }, 'in the payload');
  const { id } = await ended(await post(admin, payload));
  await expect
    .poll(async () => (await owner.get(`${JOBS}/${id}/logs`)).body.data)
    .toMatchObject([{ message: 'salaries' }]);
  const seenBy = async (client) =>
    (await Promise.all([JOBS, `${JOBS}/${id}`, `${JOBS}/${id}/logs`].map(client.get))).map(({ text }) => text).join();
  expect(await seenBy(owner)).toMatch(/"result":"salaries".*"data":\{"rows":3\}/);
  expect(await seenBy(owner)).not.toMatch(/in the payload|stack|Minor/);
  expect(await seenBy(member)).toMatch(/"status":"completed"/);
  expect(await seenBy(member)).not.toMatch(/salaries/);
});

it('cancels and retries for those who could queue the job', async () => {
  const client = await app.client.as('member');
  const viewer = await app.client.as('viewer', client.team);
  const act = async (who, { id }, verb) => {
    const { status, body } = await who.post(`${JOBS}/${id}/${verb}`);
    return `${status} ${body.data?.status ?? body.error.code}`;
  };
  const [pending, done, failed] = [
    await post(client, {}, LATER),
    await ended(await post(client)),
    await ended(await post(client, { do: 'fail' })),
  ];
  const internal = await queueAs(client, {}, { ...LATER, type: 'plain' });
  for (const [who, job, verb, answer] of [
    [viewer, pending, 'cancel', '403 forbidden'],
    [client, internal, 'cancel', '403 forbidden'],
    [client, pending, 'retry', '409 conflict'],
    [client, pending, 'cancel', '200 cancelled'],
    [client, pending, 'cancel', '200 cancelled'],
    [client, done, 'cancel', '409 conflict'],
    [viewer, failed, 'retry', '403 forbidden'],
    [client, failed, 'retry', '200 pending'],
    [client, { id: 'x' }, 'retry', '400 invalid'],
  ])
    expect(await act(who, job, verb)).toBe(answer);
  expect(await jobWhen(failed, ({ status, attempts }) => status === 'failed' && attempts > 3)).toMatchObject({
    attempts: 6,
  });
});

it('lists by page, status and type', async () => {
  const client = await app.client.as('member');
  const ids = [];
  for (let at = 0; at < 7; at++)
    ids.unshift((at % 2 ? await ended(await post(client)) : await post(client, {}, LATER)).id);
  const seen = [];
  for (let cursor = ''; cursor !== null;) {
    const { data, meta } = (await client.get(`${JOBS}?take=3${cursor && `&cursor=${cursor}`}`)).body;
    seen.push(...data.map(({ id }) => id));
    cursor = meta.nextCursor;
  }
  expect(seen).toEqual(ids);
  const total = async (query) => (await client.get(`${JOBS}?total=true&${query}`)).body.meta?.total;
  expect(
    await Promise.all(['status=pending', 'status=completed', 'type=workshop.hasty', 'status=done'].map(total)),
  ).toEqual([4, 3, 0, undefined]);
});

it('refuses a team whose backlog is full, and no other', async () => {
  const client = await app.client.as('member');
  await app.sql(
    `INSERT INTO pgboss.job (name, group_id, start_after) SELECT 'workshop.apart', $1, now() + interval '1 day' FROM generate_series(1, 20000)`,
    [client.team.id],
  );
  const reply = await client.post(JOBS, { type: 'workshop.task' });
  expect([reply.status, reply.headers['retry-after']]).toEqual([429, '1']);
  expect(await post(await app.client.as('member'))).toMatchObject({ status: 'pending' });
});

describe('operators', () => {
  it('alone reach the console’s routes, every one', async () => {
    const owner = await app.client.as('owner');
    const { id } = await post(owner, {}, LATER);
    const { paths } = (await app.client.get('/api/openapi.json')).body;
    const routes = Object.keys(paths).filter((path) => path.startsWith('/api/console/'));
    expect(routes.length).toBeGreaterThan(5);
    for (const path of routes) {
      const reply = await owner.send(
        Object.keys(paths[path])[0].toUpperCase(),
        path.replace('{id}', id).replace(/\{\w+\}/g, 'cancel'),
      );
      expect(reply.status, path).toBe(403);
    }
  });

  it('read the metrics, as does a scraper whose token opens nothing else', async () => {
    const path = '/api/orchestrator/metrics';
    const scraper = app.client.with({ authorization: `Bearer ${METRICS_TOKEN}` });
    const wrong = app.client.with({ authorization: `Bearer ${METRICS_TOKEN}x` });
    const clients = [app.client, wrong, await app.client.as('owner'), await app.client.as('operator'), scraper];
    expect((await Promise.all(clients.map((client) => client.get(path)))).map(({ status }) => status)).toEqual([
      401, 401, 403, 200, 200,
    ]);
    expect((await scraper.get('/api/console/jobs')).status).toBe(401);

    await ended(await queueAs({ actor: null }, {}, { type: 'narrow' }));
    await queueAs({ actor: null }, {}, { ...LATER, type: 'narrow' });
    await expect
      .poll(async () => (await scraper.get(path)).text)
      .toContain('nexus_job_attempts_total{type="workshop.narrow",outcome="completed"} 1\n');
    const { text, headers } = await scraper.get(path);
    expect(headers['content-type']).toMatch(/^text\/plain; version=0.0.4/);
    expect(text).toContain('nexus_jobs{type="workshop.narrow",state="delayed"} 1\n');
  });

  it('do the essentials from a terminal', async () => {
    const jobs = async (...args) =>
      (await nexus(ROOT, ['jobs', ...args], { DATABASE_URL: app.databaseUrl }).ended).output;
    const client = await app.client.as('member');
    const payload = doing(
      (_, { logger }) => (logger.info('\x1b]0;title\x07 Hello'), Promise.reject(new Error('Out of ink'))),
    );
    const [dead, pending] = [
      await ended(await queueAs(client, payload, { type: 'hasty' })),
      await post(client, {}, LATER),
    ];

    expect(await jobs('pause', 'workshop.h*')).toBe('Paused workshop.hasty.\n');
    expect(await jobs()).toMatch(/^workshop.hasty +paused +0 +\d +0 +1$[^]*No supervisor is running/m);
    expect(JSON.parse(await jobs('list', 'failed', 'workshop.hasty', '--json'))).toMatchObject([{ id: dead.id }]);
    expect(await jobs('show', dead.id)).toMatch(/Error: Out of ink\n +at [^]*\]0;title {2}Hello/);
    expect(await jobs('retry', 'workshop.hasty')).toBe('Retried: 1. Dead letters left: 0.\n');
    expect(await jobs('discard', dead.id)).toBe('Only a failed job can be discarded. This one is pending.\n');
    expect(await jobs('resume', 'workshop.hasty')).toBe('Resumed workshop.hasty.\n');
    expect(await jobs('cancel', pending.id)).toBe(`Cancelled ${pending.id}.\n`);
    expect(await jobs('list', 'faild')).toMatch(/Did you mean `failed`/);
    expect([(await ended(dead)).attempts, (await ended(pending)).status]).toEqual([2, 'cancelled']);
  });
});
