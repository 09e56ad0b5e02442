import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { AgentConfig } from './entry.js';

export interface TickContext {
  logger: Logger;
  /** Aborted by a timeout, a shutdown, or the loss of its place as the one instance. From then on `db` refuses. */
  signal: AbortSignal;
}

/** What a persistent agent's loop needs from the process around it. */
export interface AgentHost {
  intervalMs: number;
  /** Runs one tick, if it is this instance's turn. */
  turn(tick: (context: TickContext) => unknown): Promise<void>;
  failed(error: unknown): void;
}

/** Does something over and over, in a process of its own, as no actor. See docs/operators/agents.md for its static fields. */
export abstract class PersistentAgent {
  protected running = false;
  protected readonly config: AgentConfig;
  readonly #stopped = new AbortController();

  public constructor(config: AgentConfig) {
    this.config = config;
  }

  /** Ticks never overlap. One that throws is logged, and the next comes as usual. */
  public abstract tick(context: TickContext): unknown;

  /** Resolves after `stop`, once the last tick is over. */
  public async start(host: AgentHost): Promise<void> {
    const { signal } = this.#stopped;
    this.running = !signal.aborted;
    while (this.running) {
      try {
        await host.turn((context) => this.tick(context));
      } catch (error) {
        host.failed(error);
      }
      await sleep(host.intervalMs, undefined, { signal }).catch(() => undefined);
    }
  }

  public stop(): void {
    this.running = false;
    this.#stopped.abort();
  }
}
