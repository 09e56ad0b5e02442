import path from 'node:path';
import { PLATFORM } from '../kit/files.js';
import { makeTrial } from './trial.js';
import { spawn, spawnSync } from 'node:child_process';
import { openSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '@/lib/database/embedded/start-embedded';
import { hashOf, newToken } from '../../modules/team/src/keys/token.js';
import { sql } from '../kit/templates.js';

export async function until<T>(what: string, read: () => Promise<T>, seconds = 120) {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await sleep(100)) {
    const value = await read().catch(() => undefined);
    if (value) return value;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

/** For the benchmark and the chaos run: the project with the fixture modules, run by its own commands. */
export async function openWorkshop(databaseUrl: string, logFile: string) {
  const root = makeTrial();
  const boot = path.join(PLATFORM, 'scripts/boot.mjs');
  if (spawnSync(process.execPath, [boot, 'build'], { cwd: root, stdio: 'inherit' }).status !== 0)
    throw new Error('The build failed.');
  const port = await freePort();
  const env = { ...process.env, DATABASE_URL: databaseUrl, PORT: String(port), RATE_LIMIT: 'off' };
  const children = [];
  const run = (...args: string[]) => {
    children.push(
      spawn(process.execPath, [boot, ...args], {
        cwd: root,
        env,
        stdio: ['ignore', openSync(logFile, 'a'), 'inherit'],
      }),
    );
    return children.at(-1);
  };
  run('start', '--no-agents');
  const baseUrl = `http://127.0.0.1:${port}/api`;
  await until('the server', async () => (await fetch(`${baseUrl}/status`)).ok);

  return {
    baseUrl,
    run,

    /** A new team's key. */
    async token() {
      const [{ id }] = await sql(
        databaseUrl,
        `INSERT INTO "Team" (id, name, slug) VALUES (gen_random_uuid(), 'Team', gen_random_uuid()) RETURNING id`,
      );
      const token = newToken(id);
      await sql(
        databaseUrl,
        `INSERT INTO "TeamApiKey" ("teamId", id, name, role, ending, hash) VALUES ($1, gen_random_uuid(), 'Key', 'member', '', $2)`,
        [id, hashOf(token)],
      );
      return token;
    },

    close: () =>
      Promise.all(
        children.filter((child) => child.kill()).map((child) => new Promise((done) => child.once('exit', done))),
      ),
  };
}
