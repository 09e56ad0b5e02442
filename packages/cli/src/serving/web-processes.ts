import cluster, { type Worker } from 'node:cluster';
import { once } from 'node:events';
import { logger } from '@/lib/core/logger';
import { SetupError } from '@/lib/core/setup-error';

const RESTART_MS = 1000;

/** Runs this same command several times on one port, and replaces a process that dies. They end when this one does. */
export class WebProcesses {
  private readonly environment: Record<string, string>;
  private readonly running = new Set<Worker>();
  private stopping = false;

  public constructor(environment: Record<string, string>) {
    this.environment = { ...environment, WEB_PROCESSES: '1', AGENTS: 'off' };
  }

  /** The first one alone adds the sample content and prints the addresses. */
  public async start(count: number): Promise<void> {
    const starting = Array.from({ length: count }, (_, at) => this.fork(at === 0));
    if ((await Promise.all(starting)).includes(false))
      throw new SetupError('A web process could not start. See above.');
  }

  public async stop(): Promise<void> {
    this.stopping = true;
    const signalled = [...this.running].filter((worker) => worker.process.kill());
    await Promise.all(signalled.map((worker) => once(worker, 'exit')));
  }

  private fork(isFirst = false): Promise<boolean> {
    const worker = cluster.fork({ ...this.environment, NEXUS_FOLLOWER: isFirst ? '' : '1' });
    this.running.add(worker);
    return new Promise((resolve) => {
      worker.once('message', () => resolve(true));
      worker.once('exit', (code, signal) => {
        this.running.delete(worker);
        resolve(this.stopping);
        if (this.stopping) return;
        logger.error({ code, signal }, 'A web process stopped, and is started again');
        setTimeout(() => void (this.stopping || this.fork()), RESTART_MS);
      });
    });
  }
}
