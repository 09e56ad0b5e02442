import { statSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { AGENT_REGISTRY } from '../../../generator/src/emit/agent-registry.js';
import type { ModuleInfo } from '@/lib/modules/module-config';
import type { Entry } from '../../../agent/src/entry.js';

// Not by '@nexus/agent', whose index needs the generated code that these commands have yet to make.
export { AgentSupervisor } from '../../../agent/src/supervisor/agent-supervisor.js';
export { chooseNames, planDuties } from '../../../agent/src/supervisor/duties.js';

export const SOURCE_ENTRY = 'packages/agent/src/worker/main.ts';

export const builtEntry = (build: string): string => path.join(build, 'server/agent.mjs');

/** The processors and agents of the enabled modules, as last generated. None of their code is loaded. */
export async function enabledAgents(root: string, modules: ModuleInfo[]): Promise<Entry[]> {
  // The same address while it is unchanged, so that the loader's cache spares the process a compiler.
  const file = path.join(root, AGENT_REGISTRY);
  const fresh = `${pathToFileURL(file).href}?${statSync(file).mtimeMs}`;
  const { registry } = (await import(fresh)) as { registry: Entry[] };
  return registry.filter(({ module }) => modules.some(({ name, enabled }) => enabled && name === module));
}
