import { fork, type ChildProcess } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { platformOf } from '@/lib/core/layout.mjs';
import { logger } from '@/lib/core/logger';
import { BEAT_MS, type Activity, type Assignment, type ChildReport, type FromChild } from './protocol.js';

export interface Timing {
  restartMs: number;
  /** Without a heartbeat for this long, a child is hung. */
  hungMs: number;
  /** The same, before its first. */
  startMs: number;
  /** A child that lives this long is no longer in a crash loop. */
  stableMs: number;
}

const CRASH_LOOP_AFTER = 3;
/** Beyond the grace period, for handing back and closing. */
const CLOSING_MS = 5000;

/** Keeps one duty staffed with a process. */
export class Child {
  private readonly entry: string;
  private readonly assignment: Assignment;
  private readonly timing: Timing;
  /** The current one, and any that are retiring, each with the promise of its end. */
  private readonly processes = new Map<ChildProcess, Promise<void>>();
  private current: ChildProcess | undefined;
  private activity: Activity = { running: 0 };
  private beatAt: string | null = null;
  private lastExit: ChildReport['lastExit'] = null;
  private startedAt = 0;
  private restarts = 0;
  private quickDeaths = 0;
  private restart: NodeJS.Timeout | undefined;
  private stopping = false;

  public constructor(entry: string, assignment: Assignment, timing: Timing) {
    this.entry = entry;
    this.assignment = assignment;
    this.timing = timing;
  }

  public get report(): ChildReport {
    const { current, beatAt, restarts, lastExit } = this;
    const state = this.stopping ? 'stopping' : !current ? 'restarting' : beatAt ? 'running' : 'starting';
    const crashLoop = this.quickDeaths >= CRASH_LOOP_AFTER && !(current && this.isStable());
    return {
      ...this.assignment.duty,
      ...this.activity,
      state,
      pid: current?.pid ?? null,
      beatAt,
      restarts,
      crashLoop,
      lastExit,
    };
  }

  public start(): void {
    const script = (name: string): string =>
      pathToFileURL(path.join(platformOf(this.assignment.root), 'scripts', name)).href;
    // Sources need tsx; built code runs on Node alone, which by itself lets garbage grow to several times the live heap.
    const execArgv = this.entry.endsWith('.ts')
      ? ['--import', script('loader.mjs')]
      : [
          `--import=${script('keep-tick.mjs')}`,
          `--import=${script('source-maps.mjs')}`,
          '--expose-gc',
          '--max-semi-space-size=16',
          '--heap-growing-percent=20',
        ];
    const child = fork(this.entry, [this.assignment.duty.name], {
      cwd: this.assignment.root,
      execArgv,
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    });
    this.current = child;
    this.beatAt = null;
    this.startedAt = Date.now();
    this.processes.set(child, this.watch(child));
    child.send(this.assignment, () => undefined);
  }

  public async stop(): Promise<void> {
    this.stopping = true;
    clearTimeout(this.restart);
    const all = [...this.processes.keys()];
    for (const child of all) child.send('stop', () => undefined);
    // One that is still loading hears no message yet, and has nothing to finish.
    if (!this.beatAt) this.current?.kill();
    const late = setTimeout(() => all.forEach((child) => child.kill('SIGKILL')), this.assignment.graceMs + CLOSING_MS);
    await Promise.all(this.processes.values());
    clearTimeout(late);
  }

  private isStable(): boolean {
    return Date.now() - this.startedAt >= this.timing.stableMs;
  }

  private watch(child: ChildProcess): Promise<void> {
    let reason: string | undefined;
    // Counted in ticks of this process, so that a pause of its own is not held against the child.
    let patienceMs = this.timing.startMs;
    const clock = setInterval(() => {
      patienceMs -= BEAT_MS;
      if (patienceMs >= 0) return;
      reason = 'It hung, and was killed.';
      child.kill('SIGKILL');
    }, BEAT_MS);

    child.on('message', (message: FromChild) => {
      if (message.type === 'crashing') reason = message.reason;
      else if (message.type === 'retiring') this.replace(child, 'It was replaced, because of a job that went wrong.');
      else {
        patienceMs = this.timing.hungMs;
        if (child === this.current) [this.activity, this.beatAt] = [message.activity, new Date().toISOString()];
      }
    });
    return new Promise((resolve) => {
      const ended = (how: string): void => {
        clearInterval(clock);
        this.processes.delete(child);
        this.replace(child, reason ?? how);
        resolve();
      };
      child.on('exit', (code, signal) =>
        ended(signal ? `It was killed by ${signal}.` : `It exited with status ${code}.`),
      );
      // With no id it never started, and there will be no exit.
      child.on('error', (error) => child.pid === undefined && ended(`It could not start: ${error.message}.`));
    });
  }

  private replace(child: ChildProcess, reason: string): void {
    if (child !== this.current) return;
    this.current = undefined;
    this.activity = { running: 0 };
    if (this.stopping) return;
    this.quickDeaths = this.isStable() ? 1 : this.quickDeaths + 1;
    this.lastExit = { at: new Date().toISOString(), reason };
    const { name } = this.assignment.duty;
    const looping = this.quickDeaths >= CRASH_LOOP_AFTER;
    logger[looping ? 'error' : 'warn'](
      { agent: name },
      `${name} ${looping ? 'is in a crash loop' : 'stopped'}. ${reason}`,
    );
    // One that retires has not crashed, and other jobs should not wait for it.
    const waitMs = this.processes.has(child) && !looping ? 0 : this.timing.restartMs;
    this.restart = setTimeout(() => {
      this.restarts++;
      this.start();
    }, waitMs);
  }
}
