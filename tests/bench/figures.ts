export const median = (values: number[]) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]!;

/** Prints a figure beside its target. A miss fails the run. */
export function report(name: string, figure: string, target: string, met: boolean) {
  console.log(`${met ? '✓' : '✗'} ${name.padEnd(34)} ${figure.padEnd(62)} target: ${target}`);
  if (!met) process.exitCode = 1;
}
