import { styleText } from 'node:util';
import type { Settings } from '@/lib/core/settings';
import { withCause } from '@/lib/core/setup-error';
import { aheadBy, pendingAfter, readApplied } from '@/lib/database/migration-history';
import { readMigrations } from '@/lib/database/migration-plan';
import { connectAsOwner, prepareDatabase } from '@/lib/database/prepare-database';
import type { Check } from '@/lib/modules/hook-types';
import { ModuleDiscovery } from '@/lib/modules/module-discovery';
import { onInstallation, readUsedSettings } from '../backup/installation.js';
import { keptSecretIn, tablesIn } from '../backup/tables.js';
import type { Invocation } from '../main.js';
import { ensureBuild } from '../serving/build.js';
import { startBuiltApp } from '../serving/built.js';
import { aheadNote } from '../serving/database.js';

const line = (sign: string, name: string, text: string): void => console.log(`${sign} ${name.padEnd(10)} ${text}`);

/** Prints what a step throws, and then gives undefined. */
async function attempt<T>(name: string, work: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    line(styleText('red', '✗'), name, withCause(error));
    process.exitCode = 1;
    return undefined;
  }
}

async function report({ name, run: check }: Check): Promise<boolean> {
  const found = await attempt(name, check);
  if (typeof found === 'string') line(styleText('green', '✓'), name, found);
  else if (found) line(styleText('yellow', '!'), name, found.warning);
  return found !== undefined;
}

async function database(root: string, url: string): ReturnType<Check['run']> {
  const owner = await connectAsOwner(url);
  try {
    if (!(await keptSecretIn(owner))) throw new Error('Nexus has never started on it. Run `npm start`.');
    const [history, plan] = [await readApplied(owner), await readMigrations(root)];
    const [pending, ahead] = [pendingAfter(history, plan), aheadBy(history, plan)];
    if (pending.length > 0)
      throw new Error(`${pending.length} migrations are not applied. The next start applies them.`);
    const { rows } = await owner.query<{ about: string }>(
      `SELECT format('PostgreSQL %s, %s, %s of %s connections in use.', split_part(current_setting('server_version'), ' ', 1),
         pg_size_pretty(pg_database_size(current_database())), (SELECT sum(numbackends) FROM pg_stat_database), current_setting('max_connections')) AS about`,
    );
    const about = rows[0]?.about ?? '';
    return ahead.length > 0 ? { warning: `${about} ${aheadNote(ahead)}` } : about;
  } finally {
    await owner.end();
  }
}

async function backup(url: string): Promise<string> {
  const owner = await connectAsOwner(url);
  return `All ${(await tablesIn(owner).finally(() => owner.end())).length} tables can be read.`;
}

async function examine(root: string, settings: Settings, build: string, url: string): Promise<void> {
  const isCurrent = await report({ name: 'database', run: () => database(root, url) });
  if (isCurrent) await report({ name: 'backup', run: () => backup(url) });
  const prepared = isCurrent ? await attempt('policies', () => prepareDatabase(url, readMigrations(root))) : undefined;
  const modules = await ModuleDiscovery.discover(root);
  const app =
    prepared &&
    (await attempt('settings', () =>
      startBuiltApp({ settings: { ...settings, logLevel: 'silent' }, modules, database: prepared, build }),
    ));
  if (!app) return;
  await report({ name: 'settings', run: () => Promise.resolve('Every module takes its own.') });
  for (const check of await app.checks()) await report(check);
  await app.stop();
}

/** It applies no migration and changes no data. A warning is no failure. */
export async function run({ root, stopLoader }: Invocation): Promise<void> {
  process.env['NODE_ENV'] = 'production';
  const settings = await attempt('settings', () => readUsedSettings(root));
  if (!settings) return;
  const build = await ensureBuild(root);
  await stopLoader();
  await onInstallation(settings, (url) => examine(root, settings, build, url));
}
