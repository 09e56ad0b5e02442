import { readFileSync } from 'node:fs';

export const quantile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length * share)]!;

export const median = (values: number[]) => quantile(values, 0.5);

/** In milliseconds. */
export async function timed(work: () => Promise<unknown>) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export function reportP95(name: string, times: number[], limit: number) {
  const [middle, p95, most] = [median(times), quantile(times, 0.95), Math.max(...times)].map((ms) => ms.toFixed(1));
  report(
    name,
    `${p95} ms at p95, ${middle} at the median, ${most} at most`,
    `p95 under ${limit} ms`,
    Number(p95) < limit,
  );
}

/** The same numbers from 0 to 1 on every run. */
export function seeded(seed: number) {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Prints a figure beside its target. A miss fails the run. */
export function report(name: string, figure: string, target: string, met: boolean) {
  console.log(`${met ? '✓' : '✗'} ${name.padEnd(34)} ${figure.padEnd(62)} target: ${target}`);
  if (!met) process.exitCode = 1;
}

/** In MiB. It needs Linux. */
export const residentSize = (pid: number | string) =>
  Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1]) / 1024;
