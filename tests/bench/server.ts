import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync, rmSync } from 'node:fs';
import path from 'node:path';
import { freePort, startEmbedded } from '@/lib/database/embedded/start-embedded';
import { ROOT, tempFolder } from '../kit/files.js';
import { until } from '../support/workshop.js';
import { residentSize } from './figures.js';

/** A new database, and a way to run Nexus on it as `npm start` does. */
export async function openInstallation() {
  const folder = tempFolder();
  const database = await startEmbedded(folder);
  return {
    databaseUrl: database.url,
    folder,

    async start(more: Record<string, string> = {}, node = process.execPath) {
      const port = await freePort();
      const env = { DATABASE_URL: database.url, NEXUS_DATA_DIR: folder, RATE_LIMIT: 'off', PORT: String(port) };
      const child = spawn(node, ['scripts/boot.mjs', 'start'], {
        cwd: ROOT,
        env: { ...process.env, ...env, ...more },
        stdio: ['ignore', openSync(path.join(folder, 'server.log'), 'a'), 'inherit'],
      });
      const url = `http://localhost:${port}`;
      await until('the server', async () => (await fetch(`${url}/api/status`)).ok);
      return {
        url,
        child,
        /** The highest resident memory of a process during `work`, in MiB: by default the web process's. It needs Linux. */
        async peakMemory(work: () => Promise<unknown>, pid = child.pid) {
          let peak = 0;
          const timer = setInterval(() => {
            peak = Math.max(peak, residentSize(pid));
          }, 20);
          await work().finally(() => clearInterval(timer));
          return peak;
        },
        async [Symbol.asyncDispose]() {
          if (child.kill()) await once(child, 'exit');
        },
      };
    },

    async [Symbol.asyncDispose]() {
      await database.stop();
      rmSync(folder, { recursive: true });
    },
  };
}
