import { expect, it } from 'vitest';
import { PLATFORM } from '@tests/kit/files';
import { launch } from '@tests/kit/processes';

const run = (code) =>
  launch(PLATFORM, [process.execPath, '-e', `const { exit } = require('./core/src/lib/core/exit.ts'); ${code}`]).ended;

it.each([0, 3])('ends with status %i, after the listeners and the output', async (code) => {
  const ended = await run(`process.on('exit', () => console.log('last')); console.log('first'); exit(${code});`);
  expect(ended).toEqual({ code, output: 'first\nlast\n' });
});

it('takes the status that a listener sets', async () => {
  expect((await run(`process.on('exit', () => (process.exitCode = 5)); exit(0);`)).code).toBe(5);
});

it('does not wait for a thread that cannot be joined', async () => {
  const stuck = `
    require('node:worker_threads').parentPort.postMessage('now');
    require('node:child_process').execSync('cat', { stdio: ['inherit', 'ignore', 'ignore'] });`;
  const { child, ended } = launch(PLATFORM, [
    process.execPath,
    '-e',
    `const { exit } = require('./core/src/lib/core/exit.ts');
    const thread = new (require('node:worker_threads').Worker)(${JSON.stringify(stuck)}, { eval: true });
    thread.on('message', () => setTimeout(() => exit(4), 100));`,
  ]);
  expect((await ended).code).toBe(4);
  child.stdin.end();
});
