import { readdirSync, readlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { beginGet } from './servers.js';

/** The files and sockets that a process has open. It needs Linux. */
export function handlesOf(pid: number) {
  const targets = readdirSync(`/proc/${pid}/fd`).flatMap((fd) => {
    try {
      return readlinkSync(`/proc/${pid}/fd/${fd}`);
    } catch {
      return [];
    }
  });
  const count = (pattern) => targets.filter((target) => pattern.test(target)).length;
  return { files: count(/\/files\/|\(deleted\)$/), sockets: count(/^socket:/) };
}

/** A hundred at once, over these paths. In turn they hang up as soon as they have asked, at the headers, and a little later. */
export async function cancelDownloads(client, paths: string[], count: number) {
  const statuses = new Set();
  async function cancel(at: number) {
    const download = beginGet(client, paths[at % paths.length]);
    const when = Math.floor(at / paths.length) % 3;
    await download.sent;
    if (when > 0) statuses.add((await download.response)?.statusCode);
    if (when > 1) await sleep(20);
    download.hangUp();
  }
  for (let done = 0; done < count; done += 100)
    await Promise.all(Array.from({ length: 100 }, (_, at) => cancel(done + at)));
  return [...statuses];
}
