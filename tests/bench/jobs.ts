import { fork } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { NexicalClient, waitForJob } from '@nexus/sdk';
import { startEmbedded } from '@/lib/database/embedded/start-embedded';
import { tempFolder } from '../kit/files.js';
import { sql } from '../kit/templates.js';
import { openWorkshop, until } from '../support/workshop.js';
import { median, report } from './figures.js';

const JOBS = 20_000;
const TEAMS = 100;
const ROUNDS = 5;
const SAMPLES = 200;
const TYPE = 'workshop.plain';

/** Waits for a backlog to be done, and gives its jobs a second by the database's own clock. */
async function drained(url: string, schema: string, name: string) {
  const live = `SELECT FROM ${schema}.job_common WHERE name = $1 AND state IN ('created', 'retry', 'active') LIMIT 1`;
  await until(
    `the jobs in ${schema}`,
    async () => (await sleep(400), (await sql(url, live, [name])).length === 0),
    300,
  );
  const [{ count, seconds }] = await sql(
    url,
    `SELECT count(*)::int, extract(epoch FROM max(completed_on) - min(started_on))::float8 AS seconds
     FROM ${schema}.job_common WHERE name = $1 AND state = 'completed' AND retry_count = 0`,
    [name],
  );
  if (count !== JOBS) throw new Error(`${schema}: ${count} of ${JOBS} jobs completed at their first attempt.`);
  await sql(url, `TRUNCATE ${schema}.job_common`);
  return JOBS / seconds;
}

/** One worker of `npm run agents`, with a processor's default settings, against bare-boss.mjs, in alternating rounds. */
export async function benchJobs() {
  const folder = tempFolder();
  const database = await startEmbedded(folder);
  const { url } = database;
  const workshop = await openWorkshop(url, path.join(folder, 'server.log'));
  const bare = fork(path.join(import.meta.dirname, 'bare-boss.mjs'), { env: { DATABASE_URL: url }, execArgv: [] });
  try {
    await once(bare, 'message');
    workshop.run('agents', '--only', `workshop.task,${TYPE}`);
    const teams = [];
    while (teams.length < TEAMS)
      teams.push(new NexicalClient({ baseUrl: workshop.baseUrl, token: await workshop.token() }));
    const task = async (team, payload) =>
      waitForJob(team, (await team.orchestrator.createJob({ type: 'workshop.task', payload })).id);
    const pause = (paused) =>
      sql(url, 'UPDATE nexus.agent SET paused = $2 WHERE name = $1', [TYPE, paused]).then(() => sleep(1000));

    async function nexusRate(owners) {
      await pause(true);
      const fill = { do: 'fill', value: { type: TYPE, count: JOBS / owners.length } };
      await Promise.all(owners.map((team) => task(team, fill)));
      await sql(url, 'VACUUM ANALYZE pgboss.job_common');
      await pause(false);
      return drained(url, 'pgboss', TYPE);
    }

    async function bareRate() {
      const tell = (count) => (bare.send(count), once(bare, 'message'));
      await tell(JOBS);
      const rate = await drained(url, 'bare', 'empty');
      await tell(0);
      return rate;
    }

    const rounds = [];
    for (let round = 0; round <= ROUNDS; round++)
      rounds.push({ bare: await bareRate(), many: await nexusRate(teams), one: await nexusRate(teams.slice(0, 1)) });
    // The first warms up.
    rounds.shift();
    const percent = (share) => `${Math.round(share * 100)}%`;
    const rateOf = (side) => Math.round(median(rounds.map((round) => round[side])));
    for (const [side, name] of [
      ['many', `empty jobs of ${TEAMS} teams`],
      ['one', 'empty jobs of one team'],
    ]) {
      const shares = rounds.map((round) => round[side] / round.bare);
      const range = `${percent(Math.min(...shares))} to ${percent(Math.max(...shares))}`;
      report(
        name,
        `${percent(median(shares))} of pg-boss (${range}): ${rateOf(side)} against ${rateOf('bare')} a second`,
        '70%',
        median(shares) >= 0.7,
      );
    }

    const delays = [];
    for (let at = 0; at < SAMPLES; at++)
      delays.push(
        (await task(teams[at % TEAMS], { do: 'age', value: performance.timeOrigin + performance.now() })).result,
      );
    const p95 = delays.toSorted((a, b) => a - b)[Math.floor(SAMPLES * 0.95)];
    report(
      'enqueue to start, over HTTP',
      `p50 ${median(delays).toFixed(1)} ms, p95 ${p95.toFixed(1)} ms`,
      'p50 under 30 ms',
      median(delays) < 30,
    );
  } finally {
    bare.kill();
    await workshop.close();
    await database.stop();
    rmSync(folder, { recursive: true });
  }
}
