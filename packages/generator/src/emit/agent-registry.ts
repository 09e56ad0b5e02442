import { inPlatform } from '@/lib/core/layout.mjs';
import type { Project } from '../project/types.js';
import { code, importPath, indent, source } from './code.js';
import { plainPath } from './module-files.js';

export const AGENT_REGISTRY = 'generated/agents.ts';

export function agentRegistry({ root, modules }: Project): string {
  const agents = modules.flatMap(({ name, agents: own }) => own.map((agent) => ({ ...agent, module: name })));
  const imported = (file: string): string => `import(${importPath(AGENT_REGISTRY, file)})`;
  const types = agents
    .filter(({ kind }) => kind === 'processor')
    .map(({ name, file, className }) => `${code(name)}: ${imported(file)}.${className};`);
  const entries = agents.map(({ kind, name, module, file, className, isolated }) => {
    const facts = code({ kind, name, module, file: plainPath(file), ...(kind === 'processor' && { isolated }) });
    return `${facts.slice(0, -2)}, load: async () => (await ${imported(file)}).${className} },`;
  });
  return source(
    [`import type { Entry } from ${importPath(AGENT_REGISTRY, inPlatform(root, 'packages/agent/src/entry.ts'))};`],
    ['export interface Processors {', ...indent(types), '}'],
    ['export const registry: Entry[] = [', ...indent(entries), '];'],
  );
}
