import type { Invocation } from '../main.js';
import { ensureBuild } from '../serving/build.js';
import { runNode } from '../tools.js';

export async function run({ root, args }: Invocation): Promise<void> {
  await ensureBuild(root);
  const { ok } = await runNode(root, ['--import', './scripts/loader.mjs', 'tests/bench/main.ts', ...args]);
  process.exitCode = ok ? 0 : 1;
}
