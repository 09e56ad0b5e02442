import { exit } from '@/lib/core/exit';
import { isSetupError, SetupError } from '@/lib/core/setup-error';
import { suggest } from '@/lib/core/suggest';

export interface Invocation {
  root: string;
  args: string[];
  /** Turns the TypeScript loader off, which built code has no use for. */
  stopLoader(): Promise<void>;
}

const COMMANDS: Record<string, () => Promise<{ run(invocation: Invocation): Promise<void> }>> = {
  start: () => import('./commands/start.js'),
  dev: () => import('./commands/dev.js'),
  agents: () => import('./commands/agents.js'),
  jobs: () => import('./commands/jobs.js'),
  backup: () => import('./commands/backup.js'),
  restore: () => import('./commands/restore.js'),
  doctor: () => import('./commands/doctor.js'),
  build: () => import('./commands/build.js'),
  generate: () => import('./commands/generate.js'),
  test: () => import('./commands/test.js'),
  check: () => import('./commands/check.js'),
  format: () => import('./commands/format.js'),
  bench: () => import('./commands/bench.js'),
  chaos: () => import('./commands/chaos.js'),
  sdk: () => import('./commands/sdk.js'),
};

export async function main(
  root: string,
  [name = '', ...args]: string[],
  stopLoader: Invocation['stopLoader'],
): Promise<void> {
  try {
    const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
    if (!command)
      throw new SetupError(
        `${name ? `Unknown command \`${name}\`.` : 'Name a command.'} ${suggest(name, [...Object.keys(COMMANDS), 'init'])}`,
      );
    await (await command()).run({ root, args, stopLoader });
  } catch (error) {
    console.error(isSetupError(error) ? error.message : error);
    exit(1);
  }
}
