import type { Logger } from 'pino';
import type { z } from 'zod';
import type { NexicalClient } from '@nexus/sdk';
import type { ApiActor } from '@/lib/core/actor';
import type { AgentAuthStrategy } from './auth-strategy.js';
import type { AgentConfig } from './entry.js';

export interface AgentJob<Payload> {
  id: string;
  type: string;
  payload: Payload;
  /** From 1. */
  attempt: number;
  /** Whoever queued it. Null for a scheduled job. */
  actor: ApiActor | null;
}

export interface AgentContext {
  /** Its lines are kept with the job, and go to the process's log too. */
  readonly logger: Logger;
  /** Aborted by a cancel, a timeout, a shutdown or a lost lease. From then on `db` and `api` refuse. */
  readonly signal: AbortSignal;
  /** The SDK, as the job's actor. It needs no web server, and joins the current transaction. */
  readonly api: NexicalClient;
  /** For a client of your own that calls the API over HTTP. */
  readonly auth: AgentAuthStrategy;
  /** From 0 to 100. It shows at once, even from inside a transaction. */
  progress(percent: number, note?: string): void;
  /** Runs `work` in one transaction that also completes the job, so its writes happen exactly once. Call it last. */
  commit<Result>(work: () => Promise<Result>): Promise<Result>;
}

/** Fails a job with no further attempt. */
export class PermanentFailure extends Error {
  public override readonly name: string = 'PermanentFailure';
}

/** The same, for a mistake of whoever queued the job. It is theirs to mend, and so no dead letter for the operator. */
export class JobRefusal extends PermanentFailure {
  public override readonly name = 'JobRefusal';
}

/** Does one type of job. A job may run more than once. Its settings are static fields: see docs/authors/jobs.md. */
export abstract class JobProcessor<Payload> {
  /** Checks a payload when it is queued, and again when it runs. */
  public abstract schema: z.ZodType<Payload>;
  protected readonly config: AgentConfig;

  /** Every process makes one instance, web servers too, so it should open nothing. */
  public constructor(config: AgentConfig) {
    this.config = config;
  }

  /** What it returns is the job's result. If it throws, the job is tried again. */
  public abstract process(job: AgentJob<Payload>, context: AgentContext): Promise<unknown>;
}
