// The entry point of a supervisor's child: one job worker, or one persistent agent.
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { outsideOperation } from '@/lib/core/context';
import { exit } from '@/lib/core/exit';
import { reportFault } from '@/lib/core/faults';
import { logger } from '@/lib/core/logger';
import { HookSystem } from '@/lib/modules/hooks';
import { startApp } from '@/lib/server/app';
import { catalog, type Agent } from '../catalog.js';
import { BEAT_MS, type Assignment, type FromChild } from '../supervisor/protocol.js';
import { AgentRunner } from './agent-runner.js';
import { describeFailure } from './failure.js';
import { JobWorker } from './job-worker.js';
import { Watchdog } from './watchdog.js';

/** Listeners that jobs set off, and then the pools, get this long each. An abandoned job may hold either for ever. */
const CLOSE_MS = 1000;

let work: JobWorker | AgentRunner | undefined;
let stop: (graceMs?: number) => void = () => exit(0);

function send(message: FromChild, sent: () => void = () => undefined): void {
  process.send?.(message, sent);
}

function crash(err: unknown): void {
  logger.error({ err }, 'An agent process cannot go on');
  send({ type: 'crashing', reason: describeFailure(err).message }, () => exit(1));
}

/** Finishes what is running while a new process takes over. */
function retire(): void {
  send({ type: 'retiring' });
  stop(Infinity);
}

async function run({ root, app: options, duty, parentPid, graceMs }: Assignment): Promise<void> {
  const watchdog = new Watchdog(root, options.database, parentPid);
  watchdog.ended().catch(crash);
  const app = await startApp({ ...options, background: true });
  const own =
    duty.kind === 'agent'
      ? new AgentRunner(catalog.agents.get(duty.name) as Agent, () => crash(new Error('A tick ignored its signal.')))
      : new JobWorker({ name: `${hostname()}:${process.pid}`, types: duty.types, watchdog, onStuck: retire });

  let closing: Promise<void> | undefined;
  const close = async (stopped: Promise<void>): Promise<void> => {
    await stopped;
    await Promise.race([HookSystem.settled(), sleep(CLOSE_MS)]);
    await Promise.race([app.stop(), sleep(CLOSE_MS)]);
    exit(0);
  };
  work = own;
  stop = (grace = graceMs) =>
    outsideOperation(() => {
      const stopped = own.stop(grace);
      closing ??= close(stopped).catch(crash);
    });
  await own.start();
  // Loading leaves some 30 MiB of garbage, which an idle process would hold for minutes.
  globalThis.gc?.({ type: 'major', flavor: 'last-resort' });
  const beat = (): void => send({ type: 'beat', activity: own.activity });
  beat();
  setInterval(beat, BEAT_MS);
}

function stray(err: unknown): void {
  if (!work?.blame(err)) reportFault(err, 'An error that belongs to no running job was not caught');
}

process.on('unhandledRejection', stray);
process.on('uncaughtException', (error) => {
  if (!work) return crash(error);
  stray(error);
  // It may have left anything half done.
  if (work instanceof JobWorker) retire();
  else crash(error);
});
process.on('disconnect', () => exit(1));
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop());
process.on('message', (message: Assignment | 'stop') => (message === 'stop' ? stop() : void run(message).catch(crash)));
