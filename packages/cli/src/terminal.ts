import cluster from 'node:cluster';
import { styleText } from 'node:util';

let notes = 0;

/** A line that stays, below the step that is running. */
export function note(line: string): void {
  notes++;
  console.log(`    ${line}`);
}

/** Shows a step as it begins, and how long it took. */
export async function step<T>(title: string, work: () => T | Promise<T>): Promise<T> {
  if (cluster.isWorker) return work();
  const [started, notesBefore] = [performance.now(), notes];
  console.log(styleText('dim', `  ${title}…`));
  const result = await work();
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  if (process.stdout.isTTY && notes === notesBefore)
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
