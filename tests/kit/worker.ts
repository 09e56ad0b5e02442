import { afterAll, beforeAll, vi } from 'vitest';
import { catalog, findJob } from '@nexus/agent';
import { hasEnded } from '@nexus/sdk';
import { databaseAccess } from '@/lib/core/sql/connections';
import { JobWorker } from '../../packages/agent/src/worker/job-worker.js';
import { Watchdog } from '../../packages/agent/src/worker/watchdog.js';
import { ROOT } from './files.js';

/** A real worker, in the test's own process. */
export async function startWorker(types = [...catalog.processors.keys()]) {
  const watchdog = new Watchdog(ROOT, databaseAccess());
  const worker = new JobWorker({ name: 'test', types, watchdog, onStuck: () => undefined });
  await worker.start();
  return (graceMs = 0) => worker.stop(graceMs).then(() => watchdog.stop());
}

/** Runs every job type for the tests of one file. Call it after `useApp`. */
export function useWorker() {
  let stop: Awaited<ReturnType<typeof startWorker>> | undefined;
  beforeAll(async () => void (stop = await startWorker()));
  afterAll(() => stop?.());
}

/** The job, once it passes the test. */
export function jobWhen({ id }: { id: string }, test: (job) => unknown) {
  return vi.waitUntil(() => findJob(id).then((job) => job && test(job) && job), { timeout: 50_000, interval: 25 });
}

/** The job, once it is completed, failed or cancelled. */
export const ended = (job: { id: string }) => jobWhen(job, hasEnded);
