import { randomUUID } from 'node:crypto';
import { onTestFinished } from 'vitest';
import { behaviours } from '@modules/workshop';
import { jobs } from '@nexus/agent';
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
