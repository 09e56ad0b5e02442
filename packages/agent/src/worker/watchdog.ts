import { EventEmitter, once } from 'node:events';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { platformOf } from '@/lib/core/layout.mjs';
import type { DatabaseAccess } from '@/lib/core/sql/connections';
import { LEASE_SECONDS } from '../queue/boss.js';

export interface Lease {
  /** `id:retryCount` */
  key: string;
  type: string;
  id: string;
  retryCount: number;
}

export interface WatchdogSetup {
  url: string;
  role: string;
  leaseMs: number;
  /** The process ends when this is no longer its parent. */
  parentPid: number | undefined;
  /** Whether the process ends when a job outlasts a lease that cannot be renewed. */
  lethal: boolean;
}

export type WatchdogOrder = { hold: Lease[]; since: number } | { drop: string[] };

/** `ended`: the job was cancelled or taken. `expiring`: the database has been out of reach for too long. */
export interface WatchdogNews {
  key: string;
  lease: 'ended' | 'expiring';
}

/** A clock that both threads share, and that is never set back. */
export const monotonicMs = (): number => Number(process.hrtime.bigint() / 1_000_000n);

/** Renews the leases of running jobs, and ends the process rather than let it run on without a lease or a parent. */
export class Watchdog extends EventEmitter<{ news: [WatchdogNews] }> {
  private readonly thread: Worker;
  private dropped: string[] = [];

  /** With no `parentPid` it never kills, which is for a worker inside a test's own process. */
  public constructor(root: string, { url, roles }: DatabaseAccess, parentPid?: number) {
    super();
    const setup: WatchdogSetup = {
      url,
      role: roles.system,
      leaseMs: LEASE_SECONDS * 1000,
      parentPid,
      lethal: parentPid !== undefined,
    };
    // By its source's path, since this code may be running from a bundle.
    const file = path.join(platformOf(root), 'packages/agent/src/worker/watchdog-thread.mjs');
    this.thread = new Worker(file, {
      workerData: setup,
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 3 },
    });
    this.thread.on('message', (news: WatchdogNews) => this.emit('news', news));
  }

  /** `since` is a time before the database granted them. */
  public hold(leases: Lease[], since: number): void {
    this.thread.postMessage({ hold: leases, since } satisfies WatchdogOrder);
  }

  public drop(key: string): void {
    if (this.dropped.push(key) > 1) return;
    setImmediate(() => {
      this.thread.postMessage({ drop: this.dropped } satisfies WatchdogOrder);
      this.dropped = [];
    });
  }

  /** Rejects if the thread fails, after which no lease is renewed. */
  public ended(): Promise<unknown> {
    return once(this.thread, 'exit');
  }

  public async stop(): Promise<void> {
    await this.thread.terminate();
  }
}
