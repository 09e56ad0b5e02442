import { logger } from '@/lib/core/logger';
import { SetupError } from '@/lib/core/setup-error';
import { suggest } from '@/lib/core/suggest';
import { RoleRegistry } from '@/lib/registries/role-registry';
import { catalog, loadCatalog, type Processor } from '../catalog.js';
import { connectQueue, disconnectQueue, LEASE_SECONDS, query, queue } from './boss.js';
import { listenDurably } from './durable-listeners.js';
import { SAMPLE_SECONDS, sampleDepth } from './samples.js';
import { storeSchedule } from './schedules.js';

const DAY_SECONDS = 24 * 3600;

/** The worker applies each processor's own timeout and backoff, and prunes. These keep pg-boss from doing so first. */
const QUEUE = {
  policy: 'exclusive',
  heartbeatSeconds: LEASE_SECONDS,
  expireInSeconds: DAY_SECONDS,
  retentionSeconds: 20_000 * DAY_SECONDS,
  deleteAfterSeconds: 0,
};

let sampling: NodeJS.Timeout | undefined;

function checkRole({ role, file }: Processor): void {
  const roles = RoleRegistry.ids();
  if (role && !roles.includes(role))
    throw new SetupError(`${file}: there is no role \`${role}\`. ${suggest(role, roles)}`);
}

/** Loads the modules' processors and agents, and makes the queue ready for them. It runs no job. */
export async function openQueue(): Promise<void> {
  await loadCatalog();
  await connectQueue();
  const { boss } = queue();
  const names = [...catalog.processors.keys(), ...catalog.agents.keys()];
  await query('INSERT INTO nexus.agent (name) SELECT unnest($1::text[]) ON CONFLICT DO NOTHING', [names.sort()]);
  const existing = new Set((await boss.getQueues()).map(({ name }) => name));
  for (const processor of catalog.processors.values()) {
    checkRole(processor);
    if (!existing.has(processor.jobType)) await boss.createQueue(processor.jobType, QUEUE);
    await storeSchedule(processor);
    await listenDurably(processor);
  }
  // Web servers sample too: the depth matters most when no worker is up.
  const sample = (): void =>
    void sampleDepth().catch((err: unknown) => logger.debug({ err }, 'Cannot sample the queue'));
  sampling = setInterval(sample, (SAMPLE_SECONDS * 1000) / 2).unref();
}

export function closeQueue(): Promise<void> {
  clearInterval(sampling);
  return disconnectQueue();
}
