import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { NexicalClient } from '@nexus/sdk';
import { inProcess } from '@/lib/api/in-process';
import { zodRefusal } from '@/lib/api/refusals';
import { toJson } from '@/lib/api/to-json';
import { currentScope, runOperation, type Operation } from '@/lib/core/context';
import { reportFault } from '@/lib/core/faults';
import { logger } from '@/lib/core/logger';
import { platform } from '@/lib/core/platform';
import { traced, type SpanStart } from '@/lib/core/tracing';
import { transaction } from '@/lib/core/transaction';
import { AgentAuthStrategy } from '../auth-strategy.js';
import type { Processor } from '../catalog.js';
import { PermanentFailure, type AgentContext } from '../job-processor.js';
import { actorFor } from '../queue/job-actor.js';
import { whenRoomToCommit } from './commit-gate.js';
import { describeFailure } from './failure.js';
import type { Journal } from './journal.js';
import type { Ending, Fetched, Settler } from './settle.js';

export interface AttemptHost {
  processor: Processor;
  settler: Settler;
  journal: Journal;
  /** The job's code has returned, so it needs its lease no longer. */
  returned(attempt: Attempt): void;
  /** It has failed, and takes no notice of its signal. Only the end of the process will stop it. */
  stuck(attempt: Attempt): void;
}

const MAX_RESULT_BYTES = 2 ** 20;
const STUCK_AFTER_MS = 3000;
/** So that whoever sees the job end also sees its last lines, unless writing those is slow. */
const JOURNAL_WAIT_MS = 1000;
/** Long enough for this process to be gone. */
const ABANDONED_DELAY_SECONDS = 3;

function resultText(result: unknown): string {
  let text: string;
  try {
    // Undefined and functions have no JSON.
    text = (toJson(result) as string | undefined) ?? 'null';
  } catch (cause) {
    throw new PermanentFailure('The job’s result is not JSON.', { cause });
  }
  if (Buffer.byteLength(text) > MAX_RESULT_BYTES) throw new PermanentFailure('A job’s result may have at most 1 MiB.');
  return text;
}

/** One run of one job. */
export class Attempt {
  public readonly job: Fetched;
  public readonly key: string;
  public isStuck = false;
  private readonly host: AttemptHost;
  private readonly operation: Operation;
  private readonly controller = new AbortController();
  private timer: NodeJS.Timeout | undefined;
  /** Decided from outside. It stands whatever the job goes on to return, which may be half of its work. */
  private verdict: Ending | undefined;
  private phase: 'running' | 'committing' | 'committed' | 'over' = 'running';
  private hasSpoken = false;

  public constructor(job: Fetched, host: AttemptHost) {
    this.job = job;
    this.key = `${job.id}:${job.retryCount}`;
    this.host = host;
    const product = platform().products.find(({ module }) => module === job.data.product) ?? null;
    this.operation = { correlationId: job.data.correlationId, intent: `job ${job.name}`, actor: null, product };
  }

  public get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** Resolves once the outcome is stored. Never rejects. */
  public async run(): Promise<void> {
    const { job } = this;
    const { processor, settler, journal } = this.host;
    const { jobType, timeoutSeconds } = processor;
    const started = performance.now();
    this.timer = setTimeout(
      () => this.fail(new Error(`It timed out after ${timeoutSeconds} s.`)),
      timeoutSeconds * 1000,
    );
    const outcome = await this.process().catch((error: unknown) => describeFailure(error));
    const { phase } = this;
    this.phase = 'over';
    clearTimeout(this.timer);
    this.host.returned(this);
    const runMs = performance.now() - started;
    const count = (as: 'completed' | 'failed'): void =>
      journal.count(jobType, as, job.startedOn.getTime() - job.startAfter.getTime(), runMs);
    if (this.hasSpoken) await Promise.race([journal.flush(), sleep(JOURNAL_WAIT_MS)]);

    if (phase === 'committed') {
      if (typeof outcome !== 'string') this.report(outcome, 'failed after its commit, and stays completed');
      return count('completed');
    }
    const ending = this.verdict ?? outcome;
    if (typeof ending === 'string') return (await settler.complete(job, ending)) ? count('completed') : undefined;
    if (ending.outcome === 'failed') {
      this.report(ending, 'failed');
      count('failed');
    }
    await settler.end(job, ending);
  }

  /** Stops it through no fault of its own. Unless it was cancelled, it will run again. */
  public release(why: string): void {
    this.abort({ outcome: 'released', stack: why }, new Error(why));
  }

  /** Its lease has ended, which during a commit may be that commit's own doing. */
  public disown(): void {
    if (this.phase === 'running') this.release('The job was cancelled, or is no longer this worker’s.');
  }

  /** Fails it from outside its own call. False if it is too late for that. */
  public fail(error: unknown): boolean {
    if (this.phase === 'over') return false;
    this.abort(describeFailure(error), error);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.isStuck = true;
      this.host.stuck(this);
    }, STUCK_AFTER_MS);
    return true;
  }

  /** Stores the verdict on a job that is still running, when the process is about to end. */
  public async abandon(): Promise<void> {
    const { verdict, host, job } = this;
    if (!verdict || this.phase === 'over') return;
    if (verdict.outcome === 'failed') {
      this.report(verdict, 'failed');
      host.journal.count(job.name, 'failed', 0, 0);
    }
    await host.settler.end(job, { ...verdict, delaySeconds: ABANDONED_DELAY_SECONDS });
  }

  private abort(verdict: Ending, reason: unknown): void {
    if (this.phase === 'over') return;
    this.verdict ??= verdict;
    this.controller.abort(reason);
  }

  private report({ message, stack, refused, error }: Ending, what: string): void {
    const { id, name, retryCount, data } = this.job;
    const { correlationId } = data;
    const details = { correlationId, job: id, attempt: retryCount + 1, module: this.host.processor.module };
    if (refused) logger.info(details, `The job ${name} was refused`);
    else
      void runOperation(this.operation, () =>
        reportFault(error, `The job ${name} ${what}: ${message}`, { ...details, stack }),
      );
  }

  private process(): Promise<string> {
    const { id, name: type, data, retryCount } = this.job;
    const { instance } = this.host.processor;
    const { operation } = this;
    const work = async (): Promise<string> => {
      const actor = (operation.actor = await actorFor(data));
      if (data.actor && !actor) throw new PermanentFailure('Whoever queued this job no longer has access.');
      const parsed = await instance.schema.safeParseAsync(data.payload);
      if (!parsed.success)
        throw new PermanentFailure(`Its payload no longer fits: ${zodRefusal(parsed.error).message}`);
      const job = { id, type, payload: parsed.data, attempt: retryCount + 1, actor };
      return resultText(await instance.process(job, this.context(job)));
    };
    const start = (): SpanStart => ({
      name: operation.intent,
      kind: 'consumer',
      attributes: { 'messaging.destination.name': type, 'messaging.message.id': id, 'nexus.attempt': retryCount + 1 },
      parent: data.traceparent,
    });
    return traced(start, () => runOperation(operation, work, this.signal));
  }

  private context(job: { id: string; type: string; attempt: number }): AgentContext {
    const { journal } = this.host;
    const auth = new AgentAuthStrategy(job);
    const made: { logger?: Logger; api?: NexicalClient } = {};
    const speak = (): Logger => {
      this.hasSpoken = true;
      return (made.logger ??= journal.loggerFor(job, job.type));
    };
    return {
      auth,
      signal: this.signal,
      get logger() {
        return speak();
      },
      get api() {
        return (made.api ??= new NexicalClient({ auth, transport: inProcess }));
      },
      progress: (percent, note) => {
        this.hasSpoken = true;
        journal.noteProgress(job, percent, note);
      },
      commit: (work) => this.commit(work),
    };
  }

  private async commit<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.phase !== 'running' || currentScope().transaction?.state === 'open') {
      throw new PermanentFailure('Call context.commit() once, and outside any transaction.');
    }
    const completing = async (): Promise<Result> => {
      this.signal.throwIfAborted();
      const value = await work();
      this.phase = 'committing';
      if (await this.host.settler.completeJoined(this.job, resultText(value))) return value;
      this.phase = 'running';
      this.disown();
      throw this.signal.reason;
    };
    try {
      const result = await whenRoomToCommit(this.job.groupId ?? '', () => transaction(completing));
      this.phase = 'committed';
      return result;
    } catch (error) {
      this.phase = 'running';
      throw error;
    }
  }
}
