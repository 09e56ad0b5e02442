import { constants, setPriority } from 'node:os';
import path from 'node:path';
import { platformOf } from '@/lib/core/layout.mjs';
import type { Settings } from '@/lib/core/settings';
import type { PreparedDatabase } from '@/lib/database/prepare-database';
import type { ModuleInfo } from '@/lib/modules/module-config';
import { AgentSupervisor, enabledAgents, planDuties, SOURCE_ENTRY } from '../serving/agents.js';

/** A save should not wait for a long job. It is handed back, and runs again on the new code. */
const GRACE_MS = 1000;
/** They take seconds to load, and the page that is being reloaded goes first. */
const DELAY_MS = 1000;

/** The agents of `npm run dev`, which run from their sources and start afresh after a change. */
export class DevAgents {
  private readonly root: string;
  private readonly settings: Settings;
  private supervisor: AgentSupervisor | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  /** Set from `start` until `stop`. */
  private wanted: NodeJS.Timeout | undefined;
  private closed = false;

  public constructor(root: string, settings: Settings) {
    this.root = root;
    this.settings = settings;
  }

  /** Does nothing while they are running. */
  public start(database: PreparedDatabase, modules: ModuleInfo[]): void {
    if (!this.closed) this.wanted ??= setTimeout(() => this.inTurn(() => this.launch(database, modules)), DELAY_MS);
  }

  public stop(): void {
    clearTimeout(this.wanted);
    this.wanted = undefined;
    this.inTurn(async () => this.supervisor?.stop());
  }

  /** Stops for good: a save that is still being taken in starts nothing. */
  public async close(): Promise<void> {
    this.closed = true;
    this.stop();
    await this.queue;
  }

  private inTurn(work: () => Promise<unknown>): void {
    this.queue = this.queue.then(work).catch((error: unknown) => console.error(error));
  }

  private async launch(database: PreparedDatabase, modules: ModuleInfo[]): Promise<void> {
    const { root, settings } = this;
    const duties = planDuties(await enabledAgents(root, modules));
    const entry = path.join(platformOf(root), SOURCE_ENTRY);
    this.supervisor = new AgentSupervisor({
      root,
      entry,
      app: { settings, modules, database },
      duties,
      graceMs: GRACE_MS,
    });
    this.supervisor.start();
    for (const { pid } of this.supervisor.report.children) if (pid) setPriority(pid, constants.priority.PRIORITY_LOW);
  }
}
