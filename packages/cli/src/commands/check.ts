import { styleText } from 'node:util';
import { checkGenerated } from '@nexus/generator';
import { isSetupError, SetupError } from '@/lib/core/setup-error';
import { suggest } from '@/lib/core/suggest';
import { checkArchitecture } from '../checks/architecture.js';
import { prettier } from '../checks/prettier.js';
import type { Invocation } from '../main.js';
import { runNode, tool, type Outcome } from '../tools.js';

async function outcomeOf(work: Promise<void>): Promise<Outcome> {
  try {
    await work;
    return { ok: true, output: '' };
  } catch (error) {
    if (!isSetupError(error)) throw error;
    return { ok: false, output: error.message };
  }
}

const CHECKS: Record<string, (root: string) => Promise<Outcome>> = {
  architecture: (root) => outcomeOf(checkArchitecture(root)),
  format: async (root) => {
    const { ok, output } = await prettier(root, '--check');
    return { ok, output: `${output}Run: npm run format` };
  },
  types: (root) => runNode(root, [tool(root, 'astro'), 'check', '--minimumSeverity=error'], { quietly: true }),
  lint: (root) =>
    runNode(root, [tool(root, 'oxlint'), '--type-aware', '--deny-warnings', '--report-unused-disable-directives'], {
      quietly: true,
    }),
};

function report(name: string, { ok, output }: Outcome): void {
  console.log(ok ? `${styleText('green', '✓')} ${name}` : `${styleText('red', '✗')} ${name}\n${output.trim()}\n`);
  if (!ok) process.exitCode = 1;
}

/** `npm run check -- types` runs only that one. */
export async function run({ root, args }: Invocation): Promise<void> {
  const unknown = args.find((name) => !Object.hasOwn(CHECKS, name));
  if (unknown !== undefined)
    throw new SetupError(`There is no check \`${unknown}\`. ${suggest(unknown, Object.keys(CHECKS))}`);
  const generated = await outcomeOf(checkGenerated(root, { refreshIgnored: true }));
  report('generated files', generated);
  // The others would only stumble over the same cause.
  if (!generated.ok) return;
  const chosen = Object.entries(CHECKS).filter(([name]) => args.length === 0 || args.includes(name));
  await Promise.all(chosen.map(async ([name, check]) => report(name, await check(root))));
}
