import { logger } from '@/lib/core/logger';
import type { Processor } from '../catalog.js';
import { LEASE_SECONDS, queue, type Envelope } from '../queue/boss.js';
import type { Fetched, Settler } from './settle.js';
import { monotonicMs } from './watchdog.js';

/** Jobs that took longer than this to arrive have too little of their lease left. */
const STALE_MS = (LEASE_SECONDS * 1000) / 2;
/** A fetch that finds nothing has read the whole backlog. After one, no other is risked for this many times as long. */
const REST_FACTOR = 20;

/**
 * Fetches the jobs of one type, whenever there is room for one. Teams take turns: those that have been served are
 * passed over until no other has a job ready.
 */
export class Lane {
  private readonly processor: Processor;
  private readonly settler: Settler;
  private readonly start: (jobs: Fetched[], since: number) => Promise<void>[];
  private readonly served = new Set<string>();
  private running = 0;
  private wanted = false;
  private restUntil = 0;
  private pumping: Promise<void> | undefined;
  private open = false;

  public constructor(processor: Processor, settler: Settler, start: Lane['start']) {
    this.processor = processor;
    this.settler = settler;
    this.start = start;
  }

  /** Resolves once no fetch is under way. */
  public async setOpen(open: boolean): Promise<void> {
    this.open = open;
    await this.pumping;
  }

  /** There may be a job to fetch. */
  public wake(): void {
    this.wanted = true;
    // One turn later, so that all the jobs of one batch have made room.
    this.pumping ??= new Promise((resolve) => setImmediate(resolve)).then(() => this.pump());
  }

  private async pump(): Promise<void> {
    try {
      while (this.open && this.wanted && this.running < this.processor.concurrency) await this.fetch();
    } catch (err) {
      // The worker's next poll wakes it again, and says so if the database is away.
      logger.debug({ err }, `Cannot fetch ${this.processor.jobType}`);
    }
    this.pumping = undefined;
  }

  private async fetch(): Promise<void> {
    const { jobType, concurrency, teamConcurrency } = this.processor;
    const since = monotonicMs();
    const forOthers = this.served.size > 0 && since >= this.restUntil;
    if (!forOthers) this.wanted = false;
    const jobs = await queue().boss.fetch<Envelope>(jobType, {
      batchSize: concurrency - this.running,
      groupConcurrency: teamConcurrency,
      ignoreGroups: forOthers ? [...this.served] : null,
      includeMetadata: true,
    });
    if (jobs.length === 0) {
      this.served.clear();
      this.restUntil = monotonicMs() + (monotonicMs() - since) * REST_FACTOR;
      return;
    }
    for (const { groupId } of jobs) this.served.add(groupId ?? '');
    this.wanted ||= monotonicMs() >= this.restUntil;

    await this.settler.scatterSuspects(jobs);
    if (monotonicMs() - since > STALE_MS || !this.open) {
      await Promise.all(
        jobs.map((job) => this.settler.end(job, { outcome: 'released', stack: 'It was never started.' })),
      );
      return;
    }
    this.running += jobs.length;
    for (const done of this.start(jobs, since)) {
      void done.finally(() => {
        this.running--;
        this.wake();
      });
    }
  }
}
