import { randomUUID } from 'node:crypto';
import { onTestFinished } from 'vitest';
import { behaviours } from '@modules/workshop';
import { jobs, listJobs, setPaused } from '@nexus/agent';
import { jobWhen } from '@tests/kit/worker';
import { runAs } from '@/lib/core/context';

/** The payload of a job that runs this function, in a worker of this process. */
export function doing(behaviour: (job, context) => unknown, value?: unknown) {
  const name = randomUUID();
  behaviours[name] = behaviour;
  return { do: name, value };
}

export const queueAs = ({ actor }, payload = {}, { type = 'task', ...options } = {}) =>
  runAs(actor, () => jobs.enqueue(`workshop.${type}`, payload, options));

/** What a job can wait at, until the test opens it or ends. */
export function gate() {
  const { promise, resolve } = Promise.withResolvers<void>();
  onTestFinished(() => resolve());
  return { passed: promise, open: resolve };
}

export const running = (job) => jobWhen(job, ({ status }) => status === 'running');

export const jobsOf = async ({ team }) => (await listJobs({ owner: team.id, take: 500 })).data;

/** Pauses an agent until the returned function is called, or the test ends. */
export async function pause(name) {
  await setPaused(name, true);
  onTestFinished(() => setPaused(name, false));
  return () => setPaused(name, false);
}

/** What the tests read and change past the API. */
export const tablesOf = (app) => ({
  marksOf: async ({ team }) =>
    (await app.sql('SELECT name FROM "WorkshopMark" WHERE "teamId" = $1 ORDER BY name', [team.id])).map(
      ({ name }) => name,
    ),
  backdate: ({ id }, column, by) =>
    app.sql(`UPDATE pgboss.job SET ${column} = now() - $2::interval WHERE id = $1`, [id, by]),
});
