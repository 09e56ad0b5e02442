import type { z } from 'zod';
import { platform } from '@/lib/core/platform';
import { isSetupError, messageOf, SetupError } from '@/lib/core/setup-error';
import type { AgentClass, AgentConfig, Entry } from './entry.js';
import type { JobProcessor } from './job-processor.js';
import { agentSchema, processorSchema, readStatics } from './options.js';
import { registry } from './registry.js';

export interface Processor extends z.output<typeof processorSchema> {
  module: string;
  file: string;
  instance: JobProcessor<unknown>;
}

export interface Agent extends z.output<typeof agentSchema> {
  name: string;
  module: string;
  create(): InstanceType<AgentClass>;
}

/** The processors and persistent agents of the enabled modules, by name. Filled when the queue opens. */
export const catalog = { processors: new Map<string, Processor>(), agents: new Map<string, Agent>() };

async function add(entry: Entry, config: AgentConfig): Promise<void> {
  const { name, module, file } = entry;
  if (entry.kind === 'agent') {
    const Type = await entry.load();
    catalog.agents.set(name, { ...readStatics(agentSchema, Type, file), name, module, create: () => new Type(config) });
  } else {
    const Type = await entry.load();
    const instance = new Type(config);
    if (!instance.schema) throw new SetupError(`${file}: a processor needs a Zod \`schema\` for its payload.`);
    catalog.processors.set(name, { ...readStatics(processorSchema, Type, file), module, file, instance });
  }
}

export async function loadCatalog(): Promise<void> {
  const { settings, modules } = platform();
  const config = { settings, env: settings.environment };
  catalog.processors.clear();
  catalog.agents.clear();
  for (const entry of registry.filter(({ module }) => modules.some(({ name }) => name === module))) {
    await add(entry, config).catch((cause: unknown) => {
      throw isSetupError(cause)
        ? cause
        : new SetupError(`${entry.file} failed to load: ${messageOf(cause)}`, { cause });
    });
  }
}
