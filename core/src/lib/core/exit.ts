import { existsSync } from 'node:fs';

const SHELL = '/bin/sh';

/**
 * `process.exit`, but sure to end. Node joins V8's compiler threads last of all, and hangs for good if one of them waits
 * for a garbage collection (https://github.com/nodejs/node/issues/54918). Replacing the process joins nothing.
 */
export function exit(code: number | string): never {
  // Added last, so every other listener has run.
  if (existsSync(SHELL))
    process.on('exit', () => process.execve?.(SHELL, ['sh', '-c', `exit ${Number(process.exitCode ?? 0)}`], {}));
  // oxlint-disable-next-line unicorn/no-process-exit -- the one place
  return process.exit(code);
}
