import { constants, setPriority } from 'node:os';
import path from 'node:path';
import { platformOf } from '@/lib/core/layout.mjs';
import type { Settings } from '@/lib/core/settings';
import type { PreparedDatabase } from '@/lib/database/prepare-database';
import { ModuleDiscovery } from '@/lib/modules/module-discovery';
import { AgentSupervisor, enabledAgents, planDuties, SOURCE_ENTRY } from '../serving/agents.js';

/** A save should not wait for a long job. It is handed back, and runs again on the new code. */
const GRACE_MS = 1000;

/** The agents of `npm run dev`, which run from their sources and start afresh after a change. */
export class DevAgents {
  private readonly root: string;
  private readonly settings: Settings;
  private supervisor: AgentSupervisor | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private closed = false;

  public constructor(root: string, settings: Settings) {
    this.root = root;
    this.settings = settings;
  }

  public restart(database: PreparedDatabase): void {
    if (this.closed) return;
    const { root, settings } = this;
    this.queue = this.stop()
      .then(async () => {
        const modules = await ModuleDiscovery.discover(root);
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
        // They take seconds to load, and the page that is being reloaded should not wait for that.
        for (const { pid } of this.supervisor.report.children)
          if (pid) setPriority(pid, constants.priority.PRIORITY_LOW);
      })
      .catch((error: unknown) => console.error(error));
  }

  public async stop(): Promise<void> {
    await this.queue;
    await this.supervisor?.stop();
  }

  /** Stops for good: a save that is still being taken in starts nothing. */
  public close(): Promise<void> {
    this.closed = true;
    return this.stop();
  }
}
