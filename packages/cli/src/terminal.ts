import cluster from 'node:cluster';
import { styleText } from 'node:util';
import { SetupError } from '@/lib/core/setup-error';
import { suggest } from '@/lib/core/suggest';

/** Shows a step as it begins, and how long it took. */
export async function step<T>(title: string, work: () => T | Promise<T>): Promise<T> {
  if (cluster.isWorker) return work();
  const started = performance.now();
  console.log(styleText('dim', `  ${title}…`));
  const result = await work();
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  if (process.stdout.isTTY)
    console.log(`\x1b[2K\x1b[1A\x1b[2K${styleText('green', '✓')} ${title} ${styleText('dim', `${seconds} s`)}`);
  return result;
}

/** Gives the function that says how far a step has come: in place on a terminal, and every few seconds elsewhere. */
export function progress(): (text: string) => void {
  let last = performance.now();
  return (text) => {
    const { isTTY } = process.stdout;
    if (performance.now() - last < (isTTY ? 100 : 3000)) return;
    last = performance.now();
    process.stdout.write(isTTY ? `\x1b[2K    ${text}\r` : `    ${text}\n`);
  };
}

/** Splits arguments into the `--flags` that a command knows and its other words. */
export function readArguments<const Flag extends string>(
  args: string[],
  known: Flag[],
  maxWords = 0,
): { flags: Set<Flag>; words: string[] } {
  const flags = args.filter((arg) => arg.startsWith('-'));
  const words = args.filter((arg) => !arg.startsWith('-'));
  const unknown = flags.find((flag) => !(known as string[]).includes(flag)) ?? words[maxWords];
  if (unknown !== undefined) throw new SetupError(`Unknown argument \`${unknown}\`. ${suggest(unknown, known)}`);
  // In `npm run restore FILE --check`, with no `--`, npm keeps the flag for itself. Ignoring it would restore.
  const kept = known.filter((flag) => process.env[`npm_config_${flag.slice(2).replaceAll('-', '_')}`] === 'true');
  return { flags: new Set([...(flags as Flag[]), ...kept]), words };
}

/** Takes each `--name value` or `--name=value` out of the arguments. */
export function takeValues(args: string[], name: string): { values: string[]; rest: string[] } {
  const rest = args.flatMap((arg) => (arg.startsWith(`${name}=`) ? [name, arg.slice(name.length + 1)] : arg));
  const values: string[] = [];
  for (let at = rest.indexOf(name); at >= 0; at = rest.indexOf(name)) {
    const [, value] = rest.splice(at, 2);
    if (!value || value.startsWith('--')) throw new SetupError(`${name} needs a value.`);
    values.push(value);
  }
  return { values, rest };
}
