import { setTimeout as sleep } from 'node:timers/promises';
import type { PgBoss } from 'pg-boss';
import { currentScope, outsideOperation } from '@/lib/core/context';
import { logger } from '@/lib/core/logger';
import { platform } from '@/lib/core/platform';
import { signals } from '@/lib/core/signals';
import { catalog, type Processor } from '../catalog.js';
import { HEAD_START, queue, startBoss, TOPICS } from '../queue/boss.js';
import { prune } from '../queue/prune.js';
import { fireSchedule } from '../queue/schedules.js';
import type { Activity } from '../supervisor/protocol.js';
import { Attempt, type AttemptHost } from './attempt.js';
import { Journal } from './journal.js';
import { Lane } from './lane.js';
import { Settler } from './settle.js';
import type { Watchdog, WatchdogNews } from './watchdog.js';

export interface JobWorkerConfig {
  /** Shown beside each attempt. */
  name: string;
  types: string[];
  watchdog: Watchdog;
  /** A job has failed but will not stop. This worker should be replaced. */
  onStuck(): void;
}

const POLL_MS = 500;
const PRUNE_MS = 15 * 60 * 1000;
/** How long a job gets to notice its signal, once the grace period is over. */
const LAST_CALL_MS = 1000;

// Signals announce new jobs at once. This finds the rest: delayed ones, retries, and whatever was missed.
const POLL = `SELECT name, paused, next_run_at <= now() AS due, NOT paused AND EXISTS (
    SELECT FROM pgboss.job_common WHERE name = agent.name AND state IN ('created', 'retry') AND NOT blocked AND start_after <= now()
  ) AS ready FROM nexus.agent WHERE name = ANY ($1)`;

// Those with an error have failed, and wait their turn like any other.
const HASTEN = `UPDATE pgboss.job_common SET priority = priority + ${HEAD_START} WHERE (name, id) IN (
    SELECT name, id FROM pgboss.job_common
    WHERE name = ANY ($1) AND state = 'retry' AND NOT blocked AND start_after <= now()
      AND priority < ${HEAD_START / 2} AND output ->> 'error' IS NULL FOR UPDATE SKIP LOCKED)`;

/** Runs the jobs of some types in this process. Each job runs by itself: none waits for those fetched with it. */
export class JobWorker {
  private readonly config: JobWorkerConfig;
  private readonly journal = new Journal();
  private readonly lanes = new Map<string, Lane>();
  private readonly attempts = new Map<string, Attempt>();
  private readonly stopping = new AbortController();
  private readonly undo: (() => unknown)[] = [];
  private upkeep: PgBoss | undefined;
  private loops: Promise<unknown> = Promise.resolve();
  private deadline = Infinity;
  private stopped: Promise<void> | undefined;
  private pauses = 0;
  private unreachable = false;

  public constructor(config: JobWorkerConfig) {
    this.config = config;
    for (const type of config.types) this.addLane(catalog.processors.get(type) as Processor);
  }

  public get activity(): Activity {
    return { running: this.attempts.size };
  }

  public async start(): Promise<void> {
    this.upkeep = await startBoss(queue().pool, true);
    this.listen();
    await this.poll();
    this.loops = Promise.all([
      this.every(POLL_MS, () => this.poll()),
      this.every(PRUNE_MS, () => prune(platform().settings.jobRetentionDays)),
    ]);
  }

  /** Fails the job whose code threw this outside its own call. False if it was no job's. */
  public blame(error: unknown): boolean {
    const { signal } = currentScope();
    const culprit = [...this.attempts.values()].find((attempt) => attempt.signal === signal);
    return culprit?.fail(error) ?? false;
  }

  /** Takes no more work, lets jobs finish, and hands back the rest. A second call can only bring the end nearer. */
  public stop(graceMs: number): Promise<void> {
    this.deadline = Math.min(this.deadline, Date.now() + graceMs);
    return (this.stopped ??= this.drain());
  }

  private async drain(): Promise<void> {
    this.stopping.abort();
    const fetching = Promise.all([...this.lanes.values()].map((lane) => lane.setOpen(false)));
    const isBusy = (): boolean => [...this.attempts.values()].some(({ isStuck }) => !isStuck);
    while (isBusy() && Date.now() < this.deadline) await sleep(20);
    for (const attempt of this.attempts.values()) attempt.release('Its worker was shutting down.');
    for (const last = Date.now() + LAST_CALL_MS; isBusy() && Date.now() < last;) await sleep(20);
    await Promise.all([fetching, this.loops, this.upkeep?.stop()]);
    await Promise.all([...this.attempts.values()].map((attempt) => attempt.abandon()));
    for (const undo of this.undo) undo();
    await this.journal.flush();
  }

  private addLane(processor: Processor): void {
    const { name, watchdog } = this.config;
    const settler = new Settler(processor, name);
    const host: AttemptHost = {
      processor,
      settler,
      journal: this.journal,
      returned: ({ key }) => watchdog.drop(key),
      stuck: ({ job }) => {
        logger.error({ job: job.id, module: processor.module }, `The job ${job.name} ignores its signal`);
        this.config.onStuck();
      },
    };
    const lane = new Lane(processor, settler, (jobs, since) => {
      const attempts = jobs.map((job) => new Attempt(job, host));
      watchdog.hold(
        attempts.map(({ key, job: { name: type, id, retryCount } }) => ({ key, type, id, retryCount })),
        since,
      );
      return attempts.map((attempt) => {
        this.attempts.set(attempt.key, attempt);
        return attempt.run().finally(() => this.attempts.delete(attempt.key));
      });
    });
    this.lanes.set(processor.jobType, lane);
  }

  private listen(): void {
    const { watchdog } = this.config;
    const onNews = ({ key, lease }: WatchdogNews): void =>
      lease === 'ended'
        ? this.attempts.get(key)?.disown()
        : this.attempts.get(key)?.release('Its worker lost the database.');
    watchdog.on('news', onNews);
    // A signal from this very process arrives in its sender's scope, which must not pass to the fetch.
    const on = (topic: string, receive: (payload: string) => void): (() => void) =>
      signals.subscribe(topic, {
        receive: (payload) => outsideOperation(() => receive(payload)),
        missed: () => undefined,
      });
    this.undo.push(
      () => watchdog.off('news', onNews),
      on(TOPICS.queued, (type) => this.lanes.get(type)?.wake()),
      on(TOPICS.cancelled, (id) => {
        for (const attempt of this.attempts.values()) if (attempt.job.id === id) attempt.disown();
      }),
      on(TOPICS.paused, (payload) => {
        const [paused, type = ''] = payload.split(' ');
        this.pauses++;
        this.steer(type, paused === 'true', true);
      }),
    );
  }

  private steer(type: string, paused: boolean, ready: boolean): void {
    const lane = this.lanes.get(type);
    void lane?.setOpen(!paused && !this.stopping.signal.aborted);
    if (ready) lane?.wake();
  }

  private async poll(): Promise<void> {
    const { pauses } = this;
    const { rows } = await queue().pool.query<{ name: string; paused: boolean; due: boolean; ready: boolean }>(POLL, [
      [...catalog.processors.keys()],
    ]);
    // A pause that was announced meanwhile is newer than this reading.
    if (pauses !== this.pauses) return this.poll();
    for (const { name, paused, ready } of rows) this.steer(name, paused, ready);
    const waiting = rows.flatMap(({ name, ready }) => (ready ? name : []));
    if (waiting.length > 0) await queue().pool.query(HASTEN, [waiting]);
    for (const { name } of rows.filter(({ due, paused }) => due && !paused))
      await fireSchedule(catalog.processors.get(name) as Processor);
  }

  private async every(ms: number, task: () => Promise<void>): Promise<void> {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      try {
        await task();
        this.unreachable = false;
      } catch (err) {
        if (!this.unreachable) logger.warn({ err }, 'Cannot reach the queue; trying again');
        this.unreachable = true;
      }
      await sleep(ms, undefined, { signal }).catch(() => undefined);
    }
  }
}
