import { existsSync } from 'node:fs';
import path from 'node:path';
import { styleText } from 'node:util';
import { checkGenerated, writeFile } from '@nexus/generator';
import { inPlatform, isClone } from '@/lib/core/layout.mjs';
import { isSetupError, SetupError } from '@/lib/core/setup-error';
import { suggest } from '@/lib/core/suggest';
import { checkArchitecture } from '../checks/architecture.js';
import { prettier } from '../checks/prettier.js';
import { checkSurface, updateSurface } from '../checks/surface.js';
import type { Invocation } from '../main.js';
import { astro, runNode, tool, type Outcome } from '../tools.js';

async function outcomeOf(work: Promise<void>): Promise<Outcome> {
  try {
    await work;
    return { ok: true, output: '' };
  } catch (error) {
    if (!isSetupError(error)) throw error;
    return { ok: false, output: error.message };
  }
}

/** The project's own tsconfig.json has the tests too, for the editor's sake. */
async function sourcesAlone(root: string): Promise<object> {
  const { default: ts } = await import('typescript');
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
  const { options } = ts.getParsedCommandLineOfConfigFile(path.join(root, 'tsconfig.json'), {}, host) ?? {};
  // Inherited, `${configDir}` in them would mean the folder of this file.
  const absolute = (target: string): string => path.resolve((options?.['pathsBasePath'] as string) ?? root, target);
  const paths = Object.entries(options?.paths ?? {}).map(([alias, targets]) => [alias, targets.map(absolute)] as const);
  return {
    extends: '../tsconfig.json',
    compilerOptions: { paths: Object.fromEntries(paths) },
    include: ['../modules/*/src/**/*', '../generated/*.ts'],
  };
}

const CHECKS: Record<string, (root: string) => Promise<Outcome>> = {
  architecture: (root) => outcomeOf(checkArchitecture(root)),
  surface: (root) => outcomeOf(checkSurface(root)),
  format: async (root) => {
    const { ok, output } = await prettier(root, '--check');
    return { ok, output: `${output}Run: npm run format` };
  },
  async types(root) {
    if (isClone(root)) return runNode(root, astro(root, 'check', '--minimumSeverity=error'), { quietly: true });
    const config = '.cache/tsconfig.sources.json';
    writeFile(root, config, JSON.stringify(await sourcesAlone(root)));
    return runNode(root, astro(root, 'check', '--minimumSeverity=error', '--tsconfig', config), { quietly: true });
  },
  lint(root) {
    const config = existsSync(path.join(root, '.oxlintrc.json'))
      ? []
      : ['--config', inPlatform(root, '.oxlintrc.json')];
    const flags = ['--type-aware', '--deny-warnings', '--report-unused-disable-directives'];
    return runNode(root, [tool(root, 'oxlint'), ...config, ...flags], { quietly: true });
  },
};

function report(name: string, { ok, output }: Outcome): void {
  console.log(ok ? `${styleText('green', '✓')} ${name}` : `${styleText('red', '✗')} ${name}\n${output.trim()}\n`);
  if (!ok) process.exitCode = 1;
}

/** `npm run check -- types` runs only that one. */
export async function run({ root, args, options }: Invocation<{ updateSurface?: boolean }>): Promise<void> {
  const names = Object.keys(CHECKS).filter((name) => name !== 'surface' || isClone(root));
  const unknown = args.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new SetupError(`There is no check \`${unknown}\`. ${suggest(unknown, names)}`);
  const generated = await outcomeOf(checkGenerated(root, { refreshIgnored: true }));
  report('generated files', generated);
  // The others would only stumble over the same cause.
  if (!generated.ok) return;
  if (options.updateSurface && isClone(root)) return updateSurface(root);
  const chosen = Object.entries(CHECKS).filter(([name]) => (args.length > 0 ? args : names).includes(name));
  await Promise.all(chosen.map(async ([name, check]) => report(name, await check(root))));
}
