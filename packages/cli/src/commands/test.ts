import { globSync } from 'node:fs';
import { generate } from '@nexus/generator';
import { inPlatform } from '@/lib/core/layout.mjs';
import type { Invocation } from '../main.js';
import { runNode, tool } from '../tools.js';

export async function run({ root, args, options }: Invocation<{ long?: boolean }>): Promise<void> {
  const { modules } = await generate(root);
  const isModule = (word: string, at: number): boolean =>
    modules.some(({ name }) => name === word) && !/^(-t|--project|--testNamePattern)$/.test(args[at - 1] ?? '');
  const filters = args.map((word, at) => (isModule(word, at) ? `modules/${word}/tests/` : word));
  const hasConfig = globSync('vitest.config.*', { cwd: root }).length > 0;
  const config = hasConfig
    ? []
    : ['--config', inPlatform(root, 'tests/kit/vitest.config.mjs'), '--configLoader', 'native'];
  const lenient = args.length === 0 ? ['--passWithNoTests'] : [];
  const env = { NEXUS_LONG_TESTS: options.long ? '1' : '' };
  const { ok } = await runNode(root, [tool(root, 'vitest'), 'run', ...config, ...lenient, ...filters], { env });
  process.exitCode = ok ? 0 : 1;
}
