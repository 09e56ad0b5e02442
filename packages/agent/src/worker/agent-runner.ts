import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { runOperation } from '@/lib/core/context';
import { reportFault } from '@/lib/core/faults';
import { logger } from '@/lib/core/logger';
import type { Agent } from '../catalog.js';
import type { PersistentAgent, TickContext } from '../persistent-agent.js';
import { queue } from '../queue/boss.js';
import { addToTotals } from '../queue/samples.js';
import type { Activity } from '../supervisor/protocol.js';
import { describeFailure } from './failure.js';
import { HANDOVER_MS, SoleInstance } from './sole-instance.js';

const STANDBY_MS = 250;
/** How long an aborted tick gets to end. The next instance starts only after that. */
const LAST_CALL_MS = HANDOVER_MS / 2;

/** Runs one persistent agent in this process. */
export class AgentRunner {
  public readonly activity: Activity = { running: 0, mode: 'standby' };
  private readonly agent: Agent;
  private readonly instance: PersistentAgent;
  private readonly sole: SoleInstance | undefined;
  private readonly onStuck: () => void;
  private readonly overdue = new AbortController();
  private stopping = false;
  private ticking: Promise<void> | undefined;
  private holding: Promise<void> | undefined;

  /** `onStuck` has to end the process: nothing else stops a tick that ignores its signal. */
  public constructor(agent: Agent, onStuck: () => void) {
    this.agent = agent;
    this.instance = agent.create();
    this.sole = agent.singleton ? new SoleInstance(agent.name) : undefined;
    this.onStuck = onStuck;
  }

  public start(): void {
    this.holding = this.sole?.run();
    this.ticking = this.instance.start({
      intervalMs: this.agent.intervalSeconds * 1000,
      turn: (tick) => this.turn(tick),
      failed: (error) => void this.blame(error),
    });
  }

  public blame(err: unknown): boolean {
    const { name, module } = this.agent;
    reportFault(err, `The agent ${name} failed`, { module });
    this.activity.lastError = { at: new Date().toISOString(), message: describeFailure(err).message };
    return true;
  }

  public async stop(graceMs: number): Promise<void> {
    this.stopping = true;
    this.instance.stop();
    const end = (): void => this.overdue.abort(new Error('The agent is shutting down.'));
    const timer = Number.isFinite(graceMs) ? setTimeout(end, graceMs) : undefined;
    await this.ticking;
    clearTimeout(timer);
    this.sole?.stop();
    await this.holding;
  }

  private async isPaused(): Promise<boolean> {
    const { rows } = await queue().pool.query<{ paused: boolean }>('SELECT paused FROM nexus.agent WHERE name = $1', [
      this.agent.name,
    ]);
    return rows[0]?.paused === true;
  }

  /** Waits until this instance may tick. Gives the signals that would end that, or nothing if it is stopping. */
  private async whenAllowed(): Promise<AbortSignal[] | undefined> {
    for (; !this.stopping; await sleep(STANDBY_MS)) {
      const tenure = this.sole?.tenure;
      // With the database away it cannot know, so it waits.
      const paused = this.sole && !tenure ? undefined : await this.isPaused().catch(() => undefined);
      this.activity.mode = paused === undefined ? 'standby' : paused ? 'paused' : 'active';
      if (paused === false && !tenure?.aborted && !this.stopping) return tenure ? [tenure] : [];
    }
    return undefined;
  }

  private async turn(tick: (context: TickContext) => unknown): Promise<void> {
    const limits = await this.whenAllowed();
    if (!limits) return;
    const { name, timeoutSeconds } = this.agent;
    const signal = AbortSignal.any([
      ...limits,
      this.overdue.signal,
      AbortSignal.timeout(Math.ceil(timeoutSeconds * 1000)),
    ]);
    let stuck: NodeJS.Timeout | undefined;
    const onAbort = (): void => void (stuck = setTimeout(this.onStuck, LAST_CALL_MS));
    signal.addEventListener('abort', onAbort);

    const operation = { correlationId: randomUUID(), intent: `agent ${name}`, actor: null, product: null };
    const tally = { name, completed: 0, failed: 1, waitMs: 0, runMs: performance.now() };
    this.activity.running = 1;
    try {
      await runOperation(operation, () => tick({ signal, logger: logger.child({ agent: name }) }), signal);
      Object.assign(tally, { completed: 1, failed: 0 });
    } finally {
      signal.removeEventListener('abort', onAbort);
      clearTimeout(stuck);
      Object.assign(this.activity, { running: 0, lastTickAt: new Date().toISOString() });
      await addToTotals({ ...tally, runMs: performance.now() - tally.runMs }).catch(() => undefined);
    }
  }
}
