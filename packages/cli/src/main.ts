import { Command, CommanderError } from 'commander';
import { exit } from '@/lib/core/exit';
import { isClone } from '@/lib/core/layout.mjs';
import { isSetupError, SetupError } from '@/lib/core/setup-error';
import { COMMANDS, type CommandSpec } from './command-list.js';

export interface Surroundings {
  /** The project's folder. */
  root: string;
  /** Where the command was typed. */
  cwd: string;
  /** True for a copy that no project has installed, as under npx. */
  hasNoProject: boolean;
  /** Turns the TypeScript loader off, which built code has no use for. */
  stopLoader(): Promise<void>;
}

export interface Invocation<Options = object> extends Surroundings {
  args: string[];
  options: Options;
}

/** In `npm run restore FILE --check`, with no `--`, npm keeps the flag for itself. Ignoring it would restore. */
function flagsKeptByNpm({ options }: Command): Record<string, boolean> {
  const kept = options.filter(
    (option) => option.isBoolean() && process.env[`npm_config_${option.name().replaceAll('-', '_')}`] === 'true',
  );
  return Object.fromEntries(kept.map((option) => [option.attributeName(), true]));
}

function declare(program: Command, usage: string, spec: CommandSpec, surroundings: Surroundings, more?: string): void {
  const command = program.command(usage, { hidden: spec.hidden ?? false }).description(spec.does);
  for (const [flags, does] of Object.entries(spec.options ?? {})) {
    if (flags.includes('<')) command.option(flags, does, (value, earlier?: string[]) => [...(earlier ?? []), value]);
    else command.option(flags, does);
  }
  if (more) command.addHelpText('after', `\n${more}`);
  if (spec.passesOn) command.allowUnknownOption();
  command.action(async () => {
    if (surroundings.hasNoProject && !spec.needsNoProject)
      throw new SetupError('This copy of Nexus belongs to no project. Make one with `nexus init NAME`.');
    const options = { ...command.opts(), ...flagsKeptByNpm(command) };
    await (await spec.load()).run({ ...surroundings, args: command.args, options: options as never });
  });
}

export async function main(surroundings: Surroundings, args: string[]): Promise<void> {
  const program = new Command('nexus')
    .description('Several SaaS products from one codebase. Through npm, write: npm run nexus -- COMMAND')
    .configureOutput({ outputError: (text, write) => write(`${text.trim().replaceAll('\n', ' ')}\n`) })
    .exitOverride();
  const asksForHelp = args.some((arg) => ['help', '--help', '-h'].includes(arg));
  for (const [usage, spec] of Object.entries(COMMANDS)) {
    if (spec.inCloneOnly && (!isClone(surroundings.root) || surroundings.hasNoProject)) continue;
    const isAsked = asksForHelp && args.includes(usage.split(' ')[0] ?? '');
    const more = typeof spec.more !== 'function' ? spec.more : isAsked ? await spec.more() : undefined;
    declare(program, usage, spec, surroundings, more);
  }
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) exit(error.exitCode);
    console.error(isSetupError(error) ? error.message : error);
    exit(1);
  }
}
