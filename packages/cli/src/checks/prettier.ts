import { globSync } from 'node:fs';
import { isGenerated } from '@nexus/generator';
import { runNode, tool, type Outcome } from '../tools.js';

/** Generated files lie among hand-written ones, and only their first line tells them apart. */
export function prettier(root: string, mode: '--check' | '--write'): Promise<Outcome> {
  const generated = globSync('modules/*/src/{index,server-init,{services,actions}/*}.ts', { cwd: root }).filter(
    (file) => isGenerated(root, file),
  );
  const left = ['prisma', 'modules/*/src/pages/api', ...generated].map((file) => `!${file.replaceAll('\\', '/')}`);
  return runNode(root, [tool(root, 'prettier'), mode, '--log-level=warn', '.', ...left], { quietly: true });
}
