import type { Settings } from '@/lib/core/settings';
import type { JobProcessor } from './job-processor.js';
import type { AgentSettings, ProcessorSettings } from './options.js';
import type { PersistentAgent } from './persistent-agent.js';

/** What every processor and agent is constructed with. */
export interface AgentConfig {
  settings: Settings;
  /** The environment, `.env` included, for a module's own settings. */
  env: Readonly<Record<string, string | undefined>>;
}

export type ProcessorClass = (new (config: AgentConfig) => JobProcessor<unknown>) & ProcessorSettings;
export type AgentClass = (new (config: AgentConfig) => PersistentAgent) & AgentSettings & { name: string };

/** A line of the generated `registry.ts`. Nothing is loaded until asked for, so a disabled module's code never runs. */
export type Entry = { name: string; module: string; file: string } & (
  | { kind: 'processor'; isolated: boolean; load(): Promise<ProcessorClass> }
  | { kind: 'agent'; load(): Promise<AgentClass> }
);
