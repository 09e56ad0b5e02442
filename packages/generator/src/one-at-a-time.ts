import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** Far longer than any build. By then the id in a lock has gone to some other process. */
const MAX_AGE_MS = 10 * 60 * 1000;

const heldHere = new Set<string>();

/** Whether its holder was killed. In a container, the next process often has the very same id. */
function isAbandoned(lock: string): boolean {
  try {
    const pid = Number(readFileSync(lock, 'utf8'));
    if (pid === process.pid) return !heldHere.has(lock);
    if (pid > 0) process.kill(pid, 0);
    return Date.now() - statSync(lock).mtimeMs > (pid > 0 ? MAX_AGE_MS : 1000);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** Waits until no other process on this machine is doing work under this lock, which is a file. */
export async function oneAtATime<T>(lock: string, work: () => Promise<T>): Promise<T> {
  mkdirSync(path.dirname(lock), { recursive: true });
  for (;;) {
    try {
      writeFileSync(lock, String(process.pid), { flag: 'wx' });
      break;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      if (isAbandoned(lock)) rmSync(lock, { force: true });
      else await sleep(50);
    }
  }
  heldHere.add(lock);
  return work().finally(() => {
    heldHere.delete(lock);
    rmSync(lock, { force: true });
  });
}
