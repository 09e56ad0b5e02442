import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { exit } from '@/lib/core/exit';
import { inPlatform, platformOf } from '@/lib/core/layout.mjs';
import { messageOf, SetupError } from '@/lib/core/setup-error';

export interface Outcome {
  ok: boolean;
  /** Empty unless it ran `quietly`. */
  output: string;
}

interface RunOptions {
  quietly?: boolean;
  env?: Record<string, string | undefined>;
}

export const runNode = (root: string, args: string[], options?: RunOptions): Promise<Outcome> =>
  runProgram(root, process.execPath, args, options);

/** The program ends when this process does. */
export async function runProgram(
  root: string,
  program: string,
  args: string[],
  { quietly = false, env = {} }: RunOptions = {},
): Promise<Outcome> {
  const child = spawn(program, args, {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: quietly ? ['ignore', 'pipe', 'pipe'] : 'inherit',
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream?.setEncoding('utf8').on('data', (text: string) => (output += text));
  const stop = (): boolean => child.kill();
  const giveUp = (): never => exit(1);
  process.on('exit', stop).on('SIGTERM', giveUp);
  const [code] = (await once(child, 'close').catch((error: unknown) => [(output += messageOf(error))])) as [unknown];
  process.off('exit', stop).off('SIGTERM', giveUp);
  return { ok: code === 0, output };
}

/** The script behind an installed package's command of the same name. */
export function tool(root: string, name: string): string {
  const folders = [root, platformOf(root)].flatMap((base) => createRequire(`${base}/`).resolve.paths(name) ?? []);
  const folder = folders.map((one) => path.join(one, name)).find((one) => existsSync(one));
  if (!folder) throw new SetupError(`This needs ${name}. Run: npm install --save-dev ${name}`);
  const { bin } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8')) as {
    bin: string | Record<string, string>;
  };
  return path.join(folder, typeof bin === 'string' ? bin : (bin[name] ?? ''));
}

/** Astro's command line, on the platform's own configuration. */
export const astro = (root: string, ...args: string[]): string[] => [
  tool(root, 'astro'),
  ...args,
  '--config',
  inPlatform(root, 'astro.config.mjs'),
];
