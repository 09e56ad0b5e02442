// A thread of its own, so that it goes on while a job blocks the main one. Node runs this file as it is, and strips no
// types below node_modules, so it is JavaScript.
/** @import { Lease, WatchdogNews, WatchdogOrder, WatchdogSetup } from './watchdog.js' */
import { parentPort, workerData } from 'node:worker_threads';
import pg from 'pg';

/** @type {WatchdogSetup} */
const { url, role, parentPid, lethal, leaseMs } = workerData;

const TICK_MS = 200;
const RENEW_AFTER_MS = 1500;
const ABORT_AFTER_MS = leaseMs - 2500;
const KILL_AFTER_MS = leaseMs - 1000;

// A row that is locked is skipped, so that one job's transaction cannot hold up the leases of the others.
const RENEW = `WITH live AS (
    SELECT name, id, retry_count FROM pgboss.job_common
    WHERE (name, id, retry_count) IN (SELECT * FROM unnest($1::text[], $2::uuid[], $3::int[])) AND state = 'active'
  ), renewed AS (
    UPDATE pgboss.job_common SET heartbeat_on = now() WHERE (name, id) IN (
      SELECT name, id FROM pgboss.job_common WHERE (name, id, retry_count) IN (TABLE live) AND state = 'active' FOR UPDATE SKIP LOCKED)
    RETURNING id)
  SELECT id || ':' || retry_count AS key, id IN (TABLE renewed) AS renewed FROM live`;

/** @type {Map<string, Lease & { since: number; warned?: boolean }>} */
const held = new Map();
const now = () => Number(process.hrtime.bigint() / 1_000_000n);
/** @param {WatchdogNews} news */
const tell = (news) => parentPort?.postMessage(news);

const pool = new pg.Pool({
  connectionString: url,
  max: 1,
  connectionTimeoutMillis: 3000,
  query_timeout: 3000,
  // oxlint-disable-next-line typescript/no-misused-promises -- the pool awaits it; its types do not say so
  onConnect: (client) =>
    client.on('error', () => undefined).query(`SET ROLE ${pg.escapeIdentifier(role)}; SET jit = off`),
}).on('error', () => undefined);

async function renew() {
  const asked = now();
  const due = [...held.values()].filter(({ since }) => asked - since >= RENEW_AFTER_MS);
  if (due.length === 0) return;
  const { rows } = await pool.query(RENEW, [
    due.map(({ type }) => type),
    due.map(({ id }) => id),
    due.map(({ retryCount }) => retryCount),
  ]);
  const live = new Map(rows.map(({ key, renewed }) => [key, renewed]));
  for (const lease of due) {
    if (live.get(lease.key)) lease.since = asked;
    else if (!live.has(lease.key) && held.delete(lease.key)) tell({ key: lease.key, lease: 'ended' });
  }
}

function check() {
  if (parentPid !== undefined && process.ppid !== parentPid) process.kill(process.pid, 'SIGKILL');
  for (const lease of held.values()) {
    const age = now() - lease.since;
    // Another worker may take the job in a moment, and nothing else is sure to stop it here.
    if (age >= KILL_AFTER_MS && lethal) process.kill(process.pid, 'SIGKILL');
    if (age >= ABORT_AFTER_MS && !lease.warned) tell({ key: lease.key, lease: 'expiring' });
    lease.warned = age >= ABORT_AFTER_MS;
  }
}

parentPort?.on('message', (/** @type {WatchdogOrder} */ order) => {
  if ('hold' in order) for (const lease of order.hold) held.set(lease.key, { ...lease, since: order.since });
  else for (const key of order.drop) held.delete(key);
});

let renewing = false;
setInterval(() => {
  check();
  if (renewing) return;
  renewing = true;
  // A failure shows as a lease that grows old.
  void renew()
    .catch(() => undefined)
    .finally(() => (renewing = false));
}, TICK_MS);
