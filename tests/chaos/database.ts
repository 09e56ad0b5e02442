import { readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort, startEmbedded } from '@/lib/database/embedded/start-embedded';

/** A PostgreSQL that comes back at the same address. SIGINT stops it cleanly, and SIGQUIT is a crash. */
export async function fragileDatabase(folder: string) {
  const tuning = { port: String(await freePort()) };
  let database = await startEmbedded(folder, tuning);
  return {
    url: database.url,
    stop: () => database.stop(),
    async restart(signal: 'SIGINT' | 'SIGQUIT') {
      process.kill(
        Number.parseInt(readFileSync(path.join(folder, 'postgres/data/postmaster.pid'), 'utf8'), 10),
        signal,
      );
      await database.ended;
      await sleep(2000);
      database = await startEmbedded(folder, tuning);
    },
  };
}
