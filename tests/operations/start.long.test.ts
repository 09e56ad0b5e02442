import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT, tempFolder } from '../kit/files.js';
import { HttpClient, newTenant } from '@tests/kit/http-client';
import { launch, nexus, ready, startServer } from '@tests/kit/processes';

async function start(dataDir, ...flags) {
  const server = await startServer(ROOT, { NEXUS_DATA_DIR: dataDir }, ['start', ...flags]);
  onTestFinished(() => server.stop());
  return server;
}

const postgresOf = (dataDir) =>
  Number.parseInt(readFileSync(path.join(dataDir, 'postgres/data/postmaster.pid'), 'utf8'), 10);

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

it('starts its own database, stops all on Ctrl-C, and keeps data and sessions through kill -9', async () => {
  // Only its owner can enter a temporary folder, which is the hard case for a PostgreSQL that root starts.
  const dataDir = path.join(tempFolder(), 'data with spaces');
  const first = await start(dataDir);
  expect(first.output()).toMatch(/Starting PostgreSQL[^]*Migrating[^]*Daylight[^]*meadow\.localhost/);
  const tenant = await newTenant(first.url);
  const created = await tenant.at(first.url).post('/api/clients/contacts?select=name', { name: 'Kept' });
  await first.printed(
    new RegExp(`"correlationId":"${created.headers['x-correlation-id']}".*"POST /api/clients/contacts 201"`),
  );

  const orphan = postgresOf(dataDir);
  await first.stop('SIGKILL');
  const second = await start(dataDir);
  expect(isRunning(orphan)).toBe(false);
  expect((await tenant.at(second.url).get('/api/clients/contacts')).body.data).toMatchObject([{ name: 'Kept' }]);
  expect((await new HttpClient(second.url, tenant.user.headers).get('/api/team/teams')).status).toBe(200);

  const postgres = postgresOf(dataDir);
  expect((await second.stop('SIGINT')).code).toBe(0);
  expect(isRunning(postgres)).toBe(false);
});

it('says so when its database is killed, and recovers at the next start', async () => {
  const dataDir = tempFolder();
  const first = await start(dataDir);
  const tenant = await newTenant(first.url);
  process.kill(postgresOf(dataDir), 'SIGKILL');
  expect(await first.ended).toMatchObject({
    code: 1,
    output: expect.stringContaining('The embedded database stopped'),
  });
  expect((await tenant.at((await start(dataDir)).url).get('/api/team/teams')).body.data).toEqual([tenant.team]);
});

it('goes when npm is killed', async () => {
  const dataDir = tempFolder();
  const npm = await ready(launch(ROOT, ['npm', 'start'], { NEXUS_DATA_DIR: dataDir }));
  const postgres = postgresOf(dataDir);
  await npm.stop('SIGKILL');
  expect(isRunning(postgres)).toBe(false);
});

it('runs several web processes on one port, replaces one, and takes them along when it is killed', async () => {
  const server = await startServer(ROOT, { NEXUS_DATA_DIR: tempFolder(), WEB_PROCESSES: '2' });
  onTestFinished(() => server.stop());
  const client = (await newTenant(server.url)).at(server.url).with({ connection: 'close' });
  async function serving() {
    await client.get('/api/clients/contacts').catch(() => undefined);
    const pids = [...server.output().matchAll(/"pid":(\d+).*contacts 200/g)].map(([, pid]) => Number(pid));
    return [...new Set(pids)].filter(isRunning);
  }
  await expect.poll(serving, { timeout: 45_000 }).toHaveLength(2);
  const [victim] = await serving();
  process.kill(victim, 'SIGKILL');
  await server.printed(/A web process stopped/);
  await expect.poll(serving, { timeout: 45_000 }).toHaveLength(2);
  const pids = await serving();
  await server.stop('SIGKILL');
  await expect.poll(() => pids.filter(isRunning)).toEqual([]);
});

it('answers a taken port, a bad setting or a wrong flag with one line', async () => {
  const taken = createServer().listen(0, '127.0.0.1');
  await once(taken, 'listening');
  onTestFinished(() => taken.close());
  const { port } = taken.address();
  for (const [args, env, line] of [
    [[], { PORT: String(port) }, `Port ${port} is already in use. Stop what is using it, or set PORT to another.`],
    [[], { PORT: 'eighty' }, 'Bad setting: PORT must be a whole number from 0 to 65535.'],
    [['--dmeo'], {}, "error: unknown option '--dmeo' (Did you mean --demo?)"],
  ] as const) {
    expect(await nexus(ROOT, ['start', ...args], env).ended).toEqual({ code: 1, output: `${line}\n` });
  }
});
