import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { NexicalClient, waitForJob } from '@nexus/sdk';
import { median, report } from '../bench/figures.js';
import { tempFolder } from '../kit/files.js';
import { sql } from '../kit/templates.js';
import { openWorkshop, until } from '../support/workshop.js';
import { fragileDatabase } from './database.js';
import { judge, type Deaths } from './diary.js';

const JOBS = 5000;
const TEAMS = 25;
const TYPE = 'workshop.plain';

const folder = tempFolder();
const diary = path.join(folder, 'diary.jsonl');
const database = await fragileDatabase(folder);
const { url } = database;
const workshop = await openWorkshop(url, path.join(folder, 'server.log'));
const supervise = () => workshop.run('agents', '--only', `workshop.task,${TYPE}`, '--workers', '2');
const supervisors = [supervise(), supervise()];

const alive = new Map<number, number>();
const deaths: Deaths = new Map();

function isAlive(pid: number) {
  try {
    return process.platform === 'linux'
      ? !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
      : process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** The running workers of this run's own supervisors. Each is watched from then on. */
async function workers() {
  const rows = await sql(url, `SELECT report FROM nexus.supervisor WHERE seen_at > now() - interval '3 s' ORDER BY id`);
  const own = rows.filter(({ report: { pid } }) => supervisors.some((supervisor) => supervisor.pid === pid));
  const children = own.flatMap(({ report: { children: all } }) => all).filter(({ pid }) => pid && isAlive(pid));
  for (const { pid } of children) if (!alive.has(pid)) alive.set(pid, Date.now());
  return children.filter(({ state }) => state === 'running');
}

const watching = [
  setInterval(() => void workers().catch(() => undefined), 500),
  setInterval(() => {
    for (const [pid, after] of alive) {
      if (isAlive(pid)) alive.set(pid, Date.now());
      else if (alive.delete(pid)) deaths.set(pid, { after, by: Date.now() });
    }
  }, 20),
];

const count = async (condition: string) =>
  (await sql(url, `SELECT count(*)::int FROM pgboss.job_common WHERE name = '${TYPE}' AND ${condition}`))[0].count;

async function killWorker() {
  const busy = await until('a busy worker', async () => (await workers()).findLast(({ running }) => running > 0));
  process.kill(busy.pid, 'SIGKILL');
}

async function killSupervisor() {
  supervisors.shift().kill('SIGKILL');
  await sleep(2000);
  supervisors.push(supervise());
}

// Each comes when so many jobs are done, so all of them fall inside the run on any machine.
const FAULTS = [
  [200, 'kill -9 a worker', killWorker],
  [700, 'kill -9 a worker', killWorker],
  [1200, 'restart PostgreSQL', () => database.restart('SIGINT')],
  [1800, 'kill -9 a supervisor', killSupervisor],
  [2400, 'kill -9 a worker', killWorker],
  [3000, 'crash PostgreSQL, and start it', () => database.restart('SIGQUIT')],
  [3500, 'kill -9 a worker', killWorker],
  [4000, 'kill -9 a supervisor', killSupervisor],
  [4400, 'kill -9 a worker', killWorker],
] as const;

try {
  writeFileSync(diary, '');
  await until('four workers', async () => (await workers()).length === 4);
  const started = Date.now();
  const seconds = () => `${((Date.now() - started) / 1000).toFixed(0).padStart(4)} s`;
  const fill = { do: 'fill', value: { type: TYPE, count: JOBS / TEAMS, payload: { do: 'endure', value: diary } } };
  const filling = Array.from({ length: TEAMS }, async () => {
    const team = new NexicalClient({ baseUrl: workshop.baseUrl, token: await workshop.token() });
    await waitForJob(team, (await team.orchestrator.createJob({ type: 'workshop.task', payload: fill })).id);
  });
  await Promise.all(filling);

  for (const [done, name, cause] of FAULTS) {
    await until(`${done} jobs`, async () => (await count(`state = 'completed'`)) >= done);
    console.log(`${seconds()}  ${name}, with ${await count(`state = 'active'`)} jobs running`);
    await cause();
  }
  await until('the last job', async () => (await count(`state <= 'active'`)) === 0, 300);
  console.log(`${seconds()}  done\n`);

  const completed = await count(`state = 'completed'`);
  const entries = readFileSync(diary, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const { runs, overlaps, comebacks } = judge(entries, deaths);
  const effects = async (kind: string) =>
    (
      await sql(
        url,
        'SELECT count(*)::int AS rows, count(DISTINCT name)::int AS jobs FROM "WorkshopMark" WHERE kind = $1',
        [kind],
      )
    )[0];
  const [committed, plain] = [await effects('committed'), await effects('plain')];
  const slowest = Math.max(...comebacks) / 1000;
  report('jobs completed', `${completed} of ${JOBS}, in ${runs} runs`, 'all', completed === JOBS);
  report('runs of one job at the same time', String(overlaps), 'none', overlaps === 0);
  report(
    'a killed job starts again',
    `${comebacks.length} killed: median ${(median(comebacks) / 1000).toFixed(1)} s, slowest ${slowest.toFixed(1)} s`,
    'within 20 s',
    comebacks.length > 0 && slowest <= 20,
  );
  report(
    'writes inside context.commit',
    `${committed.rows} by ${committed.jobs} jobs`,
    'exactly once',
    committed.rows === JOBS && committed.jobs === JOBS,
  );
  report('writes outside it', `${plain.rows} by ${plain.jobs} jobs`, 'at least once', plain.jobs === JOBS);
} finally {
  watching.forEach(clearInterval);
  await workshop.close();
  await database.stop();
  if (process.exitCode) console.log(`The logs are in ${folder}.`);
  else rmSync(folder, { recursive: true });
}
