import { generate } from '@nexus/generator';
import type { Invocation } from '../main.js';
import { runNode, tool } from '../tools.js';

/** Arguments go to Vitest: `npm test -- crm` runs the files with that in their path. */
export async function run({ root, args }: Invocation): Promise<void> {
  await generate(root);
  const { ok } = await runNode(root, [tool(root, 'vitest'), 'run', ...args]);
  process.exitCode = ok ? 0 : 1;
}
