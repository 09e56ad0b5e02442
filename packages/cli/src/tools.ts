import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { exit } from '@/lib/core/exit';

export interface Outcome {
  ok: boolean;
  /** Empty unless it ran `quietly`. */
  output: string;
}

/** Runs a script on this Node. It ends when this process does. */
export async function runNode(root: string, args: string[], { quietly = false, env = {} } = {}): Promise<Outcome> {
  const child = spawn(process.execPath, args, {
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
  const [code] = (await once(child, 'close')) as [number | null];
  process.off('exit', stop).off('SIGTERM', giveUp);
  return { ok: code === 0, output };
}

/** The script behind an installed package's command of the same name. */
export function tool(root: string, name: string): string {
  const folder = path.join(root, 'node_modules', name);
  const { bin } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8')) as {
    bin: string | Record<string, string>;
  };
  return path.join(folder, typeof bin === 'string' ? bin : (bin[name] ?? ''));
}
