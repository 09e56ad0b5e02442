import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { freePort, startEmbedded } from '@/lib/database/embedded/start-embedded';
import { ROOT, tempFolder } from '../kit/copy-project.js';
import { until } from '../kit/workshop.js';

/** A new database, and a way to run Nexus on it as `npm start` does. */
export async function openInstallation() {
  const folder = tempFolder();
  const database = await startEmbedded(folder);
  return {
    databaseUrl: database.url,

    async start() {
      const port = await freePort();
      const env = { DATABASE_URL: database.url, NEXUS_DATA_DIR: folder, RATE_LIMIT: 'off', PORT: String(port) };
      const child = spawn(process.execPath, ['scripts/boot.mjs', 'start'], {
        cwd: ROOT,
        env: { ...process.env, ...env },
        stdio: ['ignore', openSync(path.join(folder, 'server.log'), 'a'), 'inherit'],
      });
      const url = `http://localhost:${port}`;
      await until('the server', async () => (await fetch(`${url}/api/status`)).ok);
      return {
        url,
        /** Of the web process, in MiB, on Linux. */
        peakMemory() {
          const pid = [
            ...readFileSync(path.join(folder, 'server.log'), 'utf8').matchAll(/"pid":(\d+).*api\/status/g),
          ].at(-1)![1];
          return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1]) / 1024;
        },
        async [Symbol.asyncDispose]() {
          child.kill();
          await once(child, 'exit');
        },
      };
    },

    async [Symbol.asyncDispose]() {
      await database.stop();
      rmSync(folder, { recursive: true });
    },
  };
}
