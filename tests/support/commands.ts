import { expect, onTestFinished } from 'vitest';
import { launch, ready } from '../kit/processes.js';

/** Runs a line as a person would type it, and gives its output. It must succeed. */
export async function shell(folder: string, line: string, env: Record<string, string> = {}) {
  const { code, output } = await launch(folder, ['sh', '-c', line], { NEXUS_DATA_DIR: '', ...env }).ended;
  expect(code, `${line}\n${output}`).toBe(0);
  return output;
}

/** `npm start`, until it is stopped or the test ends. */
export async function npmStart(folder: string, env: Record<string, string> = {}, ...flags: string[]) {
  const server = launch(folder, ['npm', 'start', '--', ...flags], { NEXUS_DATA_DIR: '', ...env });
  onTestFinished(() => server.stop());
  return ready(server);
}
