import { monitorEventLoopDelay } from 'node:perf_hooks';
import { asSystem, outsideOperation } from '@/lib/core/context';
import { runStatement } from '@/lib/core/db';
import { logger } from '@/lib/core/logger';
import { measurements, platform, type Measured } from '@/lib/server';
import { Tally } from './tally.js';

export const STEP_SECONDS = 10;
/** Routes and teams are many, so their samples are coarser. */
export const COARSE_SECONDS = 300;
export const OF_PLATFORM = 'measurements belong to no team';

const TEAMS_KEPT = 50;
const LAG_TICK_MS = 20;
const PRUNE_EVERY = 360;

// In one order, so that two processes cannot each wait for the other.
const STORE = `WITH totals AS (
    INSERT INTO nexus.traffic_total AS kept SELECT * FROM json_to_recordset($1) AS given (name text, labels text, value float8)
    ORDER BY 1, 2 ON CONFLICT (name, labels) DO UPDATE SET value = kept.value + excluded.value)
  INSERT INTO nexus.traffic_sample AS kept
  SELECT date_bin(make_interval(secs => CASE kind WHEN 'all' THEN ${STEP_SECONDS} ELSE ${COARSE_SECONDS} END), now(), 'epoch'), *
  FROM json_to_recordset($2) AS given (kind text, name text, requests int, failed int, ms float8, "maxMs" float8,
    "databaseMs" float8, "waitMs" float8, "lagMs" float8) ORDER BY kind, name
  ON CONFLICT (kind, at, name) DO UPDATE SET requests = kept.requests + excluded.requests, failed = kept.failed + excluded.failed,
    ms = kept.ms + excluded.ms, max_ms = greatest(kept.max_ms, excluded.max_ms), database_ms = kept.database_ms + excluded.database_ms,
    wait_ms = kept.wait_ms + excluded.wait_ms, lag_ms = greatest(kept.lag_ms, excluded.lag_ms)`;

const PRUNE = `DELETE FROM nexus.traffic_sample WHERE at < now() - interval '25 hours'`;

const lag = monitorEventLoopDelay({ resolution: LAG_TICK_MS });
let tally = new Tally();
let storing = Promise.resolve();

const run = (text: string, values?: unknown[]): Promise<unknown> =>
  outsideOperation(() => asSystem(OF_PLATFORM, () => runStatement({ text, values })));

async function store(): Promise<void> {
  const done = tally;
  tally = new Tally();
  if (lag.count > 0) done.sample('all').lagMs = Math.max(0, lag.max / 1e6 - LAG_TICK_MS);
  lag.reset();
  const { team = [], ...others } = Object.groupBy(done.samples.values(), ({ kind }) => kind);
  const samples = [
    ...Object.values(others).flat(),
    ...team.sort((a, b) => b.databaseMs - a.databaseMs).slice(0, TEAMS_KEPT),
  ];
  await run(STORE, [JSON.stringify([...done.totals.values()]), JSON.stringify(samples)]).catch((err: unknown) => {
    logger.debug({ err }, 'Cannot store the measurements');
    // What went wrong meanwhile is what an operator most wants counted.
    for (const { name, labels, value } of done.totals.values()) tally.count(name, labels, value);
  });
}

/** Adds what this process has measured to the database, where every process can read the whole. */
export const flush = (): Promise<void> => (storing = storing.then(store));

function onRequest({ method, route, status, ms, teamId }: Measured['request'][0]): void {
  tally.count('requests', `${method} ${route} ${status}`);
  tally.observe('duration', ms, `${method} ${route}`);
  const samples = [tally.sample('all'), tally.sample('route', `${method} ${route}`)];
  if (teamId) samples.push(tally.sample('team', teamId));
  for (const sample of samples) {
    sample.requests++;
    sample.failed += Number(status >= 500);
    sample.ms += ms;
    sample.maxMs = Math.max(sample.maxMs, ms);
  }
}

function onConnection({ teamId, waitMs, heldMs }: Measured['connection'][0]): void {
  // Jobs are many more than connections, and wait by design.
  if (!platform().background) {
    tally.observe('wait', waitMs);
    tally.sample('all').waitMs += waitMs;
    if (heldMs === undefined) tally.count('given_up');
  }
  if (!teamId) return;
  const sample = tally.sample('team', teamId);
  sample.databaseMs += heldMs ?? 0;
  sample.waitMs += waitMs;
}

function onStorageError({ operation }: Measured['storageError'][0]): void {
  tally.count('storage_errors', operation);
}

/** Gives the function that stops it. */
export function startRecording(): () => Promise<void> {
  measurements.on('request', onRequest).on('connection', onConnection).on('storageError', onStorageError);
  if (!platform().background) lag.enable();
  let round = 0;
  const timer = setInterval(() => {
    void flush();
    if (round++ % PRUNE_EVERY === 0) run(PRUNE).catch(() => undefined);
  }, STEP_SECONDS * 1000).unref();

  return () => {
    measurements.off('request', onRequest).off('connection', onConnection).off('storageError', onStorageError);
    clearInterval(timer);
    lag.disable();
    return flush();
  };
}
