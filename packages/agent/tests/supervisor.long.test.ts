import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { describe, expect, it, onTestFinished } from 'vitest';
import { AgentSupervisor, attemptsOf, cancelJob, findJob, setPaused, supervisorStatuses } from '@nexus/agent';
import { ended, useApp } from '@tests/kit';
import { ROOT, tempFolder } from '@tests/kit/files';
import { newTenant } from '@tests/kit/http-client';
import { nexus, startServer } from '@tests/kit/processes';
import { jobWhen } from '@tests/kit/worker';
import { platform } from '@/lib/core/platform';
import { databaseAccess } from '@/lib/core/sql/connections';
import { ensureBuild } from '../../cli/src/serving/build.js';
import { builtEntry } from '../../cli/src/serving/agents.js';
import { queueAs } from '@tests/support/jobs';

const app = useApp();

const WORKER = { name: 'worker', kind: 'jobs', types: ['workshop.task', 'workshop.hasty'] };
const PULSE = { name: 'workshop.pulse', kind: 'agent' };
const soon = (read) => expect.poll(read, { timeout: 45_000 });

const queue = (payload, type = 'task') => queueAs({ actor: null }, payload, { type });
const outcomes = async ({ id }) => (await attemptsOf(id)).map(({ outcome }) => outcome);
/** These jobs give their process's id as their progress note. */
const pidOf = async (job) => Number((await jobWhen(job, ({ progressNote }) => progressNote)).progressNote);
const expireLeases = () =>
  app.sql(`UPDATE pgboss.job SET heartbeat_on = now() - interval '1 hour' WHERE state = 'active'`);

const statusOf = async ({ child }) => (await supervisorStatuses()).find(({ pid }) => pid === child.pid);

function isAlive(pid) {
  try {
    return process.platform === 'linux'
      ? !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
      : process.kill(pid, 0);
  } catch {
    return false;
  }
}

async function supervise(duty, { url = app.databaseUrl, graceMs = 0, ...timing } = {}) {
  const { settings, modules, secret } = platform();
  const supervisor = new AgentSupervisor({
    root: ROOT,
    entry: builtEntry(await ensureBuild(ROOT)),
    app: { settings, modules, database: { ...databaseAccess(), url, secret, applied: [] } },
    duties: [duty],
    graceMs,
    timing: { restartMs: 100, ...timing },
  });
  supervisor.start();
  onTestFinished(() => supervisor.stop());
  return Object.assign(supervisor, { child: () => supervisor.report.children[0] });
}

/** A way to the test's database that can go silent, as a network can. */
async function cable() {
  const target = new URL(app.databaseUrl);
  const sockets = [];
  let cut = false;
  const server = createServer((near) => {
    const far = connect(Number(target.port), '127.0.0.1');
    sockets.push(
      near.on('error', () => far.destroy()),
      far.on('error', () => near.destroy()),
    );
    if (!cut) near.pipe(far).pipe(near);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: Object.assign(new URL(target), { port: server.address().port }).href,
    cut: () => ((cut = true), sockets.forEach((socket) => socket.unpipe())),
    close: () => (server.close(), sockets.forEach((socket) => socket.destroy())),
  };
}

describe('a worker', () => {
  it('is restarted after kill -9, and its job runs again at no cost in retries', async () => {
    const supervisor = await supervise(WORKER);
    const job = await queue({ do: 'linger' });
    process.kill(await pidOf(job), 'SIGKILL');
    await soon(supervisor.child).toMatchObject({
      restarts: 1,
      crashLoop: false,
      lastExit: { reason: 'It was killed by SIGKILL.' },
    });
    await expireLeases();
    expect([(await ended(job)).priority, await outcomes(job)]).toEqual([0, ['lost', 'completed']]);
    expect(await app.sql('SELECT FROM nexus.job_attempt WHERE job_id = $1', [job.id])).toEqual([]);
  });

  it('keeps a job past its lease, even one that blocks the process', async () => {
    await Promise.all([supervise(WORKER), supervise(WORKER)]);
    const job = await queue({ do: 'block', value: 13_000 });
    expect(await ended(job)).toMatchObject({ status: 'completed', attempts: 1 });
  });

  it('is killed when it hangs', async () => {
    const supervisor = await supervise(WORKER, { hungMs: 3000 });
    const job = await queue({ do: 'block', value: 600_000 });
    await soon(supervisor.child).toMatchObject({ lastExit: { reason: 'It hung, and was killed.' } });
    await expireLeases();
    expect((await ended(job)).status).toBe('completed');
  });

  it('ends itself, when cut off from the database, before another worker can take its job', async () => {
    const way = await cable();
    await supervise(WORKER, { url: way.url, restartMs: 600_000 });
    onTestFinished(way.close);
    const job = await queue({ do: 'sleep', value: 600_000 });
    const pid = await pidOf(job);
    way.cut();
    await supervise(WORKER);
    await jobWhen(job, ({ attempts }) => attempts === 2);
    expect(isAlive(pid)).toBe(false);
    await cancelJob(job);
  });

  it('fails only the job whose error was not caught, or that ignores its timeout', async () => {
    const supervisor = await supervise(WORKER, { stableMs: 0 });
    const bystander = await queue({ do: 'sleep', value: 2000 });
    const first = await pidOf(bystander);
    expect((await ended(await queue({ do: 'rejectAside' }, 'hasty'))).error).toBe('Nobody awaited this.');
    expect(supervisor.child().pid).toBe(first);
    expect((await ended(await queue({ do: 'throwAside' }, 'hasty'))).error).toMatch(/JSON/);
    expect(await ended(bystander)).toMatchObject({ status: 'completed', attempts: 1 });

    const stubborn = await queue({ do: 'sleep', value: 600_000 }, 'hasty');
    const second = await pidOf(stubborn);
    expect((await ended(stubborn)).error).toBe('It timed out after 0.3 s.');
    await soon(() => [isAlive(first), isAlive(second), supervisor.child().state]).toEqual([false, false, 'running']);
  });

  it('that cannot start is flagged as a crash loop', async () => {
    const supervisor = await supervise({ ...PULSE, name: 'workshop.none' });
    await soon(
      async () => (await supervisorStatuses()).find(({ children }) => children[0].kind === 'agent')?.children[0],
    ).toMatchObject({ crashLoop: true });
    expect(supervisor.child().restarts).toBeGreaterThanOrEqual(2);
  });

  it('gives up on a job that has been lost with seven workers', async () => {
    const job = await queue({});
    await app.sql(`UPDATE pgboss.job SET state = 'active', started_on = now(), retry_count = 6 WHERE id = $1`, [
      job.id,
    ]);
    await expireLeases();
    await supervise(WORKER);
    expect(await ended(job)).toMatchObject({
      status: 'failed',
      attempts: 7,
      error: 'Its worker stopped while it ran.',
    });
  });
});

it('runs one instance of a persistent agent, through its errors, a pause and its death', async () => {
  const both = await Promise.all([supervise(PULSE, { restartMs: 600_000 }), supervise(PULSE, { restartMs: 600_000 })]);
  const pulses = async () =>
    (await app.sql('SELECT pid FROM "WorkshopPulse" ORDER BY "createdAt"')).map(({ pid }) => pid);
  const modes = () => both.map((supervisor) => supervisor.child().mode).sort();
  await soon(async () => (await pulses()).length).toBeGreaterThan(5);
  await soon(modes).toEqual(['active', 'standby']);
  const [active, standby] = both.map((supervisor) => supervisor.child()).sort((a, b) => a.mode.localeCompare(b.mode));
  expect(new Set(await pulses())).toEqual(new Set([active.pid]));

  await setPaused(PULSE.name, true);
  await soon(modes).toEqual(['paused', 'standby']);
  expect(both.map((supervisor) => supervisor.child().lastError?.message)).toContain('Every other tick fails.');
  const before = await pulses();
  process.kill(active.pid, 'SIGKILL');
  await soon(() => both.find((supervisor) => supervisor.child().pid === standby.pid).child().mode).toBe('paused');
  expect(await pulses()).toEqual(before);
  await setPaused(PULSE.name, false);
  await soon(async () => (await pulses()).at(-1)).toBe(standby.pid);
});

describe('npm run agents', () => {
  function agents(args, env = {}) {
    const command = nexus(ROOT, ['agents', ...args], { DATABASE_URL: app.databaseUrl, ...env });
    onTestFinished(() => command.stop());
    return command;
  }

  it('at SIGTERM takes no more work, lets a job finish, and hands back the rest', async () => {
    const command = agents(['--only', 'workshop.task'], { AGENT_GRACE_SECONDS: '5' });
    const [elsewhere, polite, deaf] = [
      await queue({}, 'plain'),
      await queue({ do: 'linger' }),
      await queue({ do: 'sleep', value: 600_000 }),
    ];
    const pid = await pidOf(deaf);
    const brief = await queue({ do: 'sleep', value: 1500 });
    await pidOf(brief);
    const stopped = command.stop();
    await ended(brief);
    const late = await queue({});
    expect((await stopped).code).toBe(0);

    const all = [brief, polite, deaf, late, elsewhere];
    expect(await Promise.all(all.map(outcomes))).toEqual([['completed'], ['released'], ['released'], [], []]);
    expect(await findJob(deaf.id)).toMatchObject({ status: 'pending', error: null });
    expect([isAlive(pid), await statusOf(command)]).toEqual([false, undefined]);
    for (const job of all.slice(1)) await cancelJob(job);
  });

  it('leaves no child behind after kill -9, not even a blocked one', async () => {
    const command = agents(['--only=workshop.a*,workshop.pulse', '--only', 'workshop.task', '--workers', '2']);
    const job = await queue({ do: 'block', value: 600_000 }, 'apart');
    const blocked = await pidOf(job);
    await soon(async () => (await statusOf(command))?.children.every(({ state }) => state === 'running')).toBe(true);
    const { children } = await statusOf(command);
    expect(children.map(({ name }) => name)).toEqual(['worker 1', 'worker 2', 'workshop.apart', 'workshop.pulse']);
    expect(children[2].pid).toBe(blocked);
    await command.stop('SIGKILL');
    await soon(() => children.filter(({ pid }) => isAlive(pid))).toEqual([]);
  });

  it.each([
    [['--only', 'workshop.tsak'], 'No job type or agent matches `workshop.tsak`. Did you mean `workshop.task`?'],
    [['--workers', 'two'], '--workers must be a whole number from 1 to 64.'],
    [['--only'], "error: option '--only <names>' argument missing"],
  ])('answers %j with one line', async (args, line) => {
    expect(await agents(args).ended).toEqual({ code: 1, output: `${line}\n` });
  });

  it('joins the embedded database of a web server that runs no agents, and ends with it', async () => {
    const env = { DATABASE_URL: '', NEXUS_DATA_DIR: tempFolder(), AGENTS: 'on' };
    const server = await startServer(ROOT, env, ['start', '--no-agents']);
    onTestFinished(() => server.stop());
    const client = (await newTenant(server.url)).at(server.url);
    const { id } = (await client.post('/api/orchestrator/jobs', { type: 'workshop.task' })).body.data;
    expect((await nexus(ROOT, ['jobs'], env).ended).output).toMatch(/workshop.task +1 [^]*No supervisor/);
    const command = agents(['--only', 'workshop.task'], env);
    await soon(async () => (await client.get(`/api/orchestrator/jobs/${id}`)).body.data.status).toBe('completed');
    await server.stop();
    expect(await command.ended).toMatchObject({
      code: 1,
      output: expect.stringContaining('The embedded database stopped'),
    });
  });
});
