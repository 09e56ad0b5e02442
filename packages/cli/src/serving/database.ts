import { SetupError } from '@/lib/core/setup-error';
import type { Settings } from '@/lib/core/settings';
import { findEmbedded, startEmbedded, whyStopped } from '@/lib/database/embedded/start-embedded';
import { MigrationFailed } from '@/lib/database/migrate';
import { readMigrations } from '@/lib/database/migration-plan';
import { prepareDatabase, type PreparedDatabase } from '@/lib/database/prepare-database';
import type { ModuleInfo } from '@/lib/modules/module-config';
import { markApplied } from '../../../generator/src/migration/history.js';
import { note, step } from '../terminal.js';
import type { Lifetime } from './lifetime.js';

/** `DATABASE_URL`, or else the address of an embedded server that lives as long as this process. */
export async function databaseUrl(
  { databaseUrl: given, dataDir, webProcesses, poolSize }: Settings,
  lifetime: Lifetime,
): Promise<string> {
  if (given) return given;
  const tuning = { max_connections: String(100 + webProcesses * (poolSize + 5)) };
  const embedded = await step('Starting PostgreSQL', () => startEmbedded(dataDir, tuning));
  lifetime.onStop(() => embedded.stop());
  void embedded.ended.then(() =>
    lifetime.stop(new SetupError(`The embedded database stopped. ${whyStopped(dataDir, embedded.logFile)}`)),
  );
  return embedded.url;
}

/** The same, but an embedded server that another command has started will do. */
export function sharedDatabaseUrl(settings: Settings, lifetime: Lifetime): Promise<string> {
  const running = settings.databaseUrl ? undefined : findEmbedded(settings.dataDir);
  void running?.ended.then(() =>
    lifetime.stop(new SetupError('The embedded database stopped, with the command that started it.')),
  );
  return running ? Promise.resolve(running.url) : databaseUrl(settings, lifetime);
}

export const aheadNote = (names: string[]): string =>
  `The database is ahead of this code, which can run on it all the same: it has had ${names.join(', ')}.`;

export async function migrateDatabase(root: string, url: string, modules?: ModuleInfo[]): Promise<PreparedDatabase> {
  try {
    const database = await prepareDatabase(url, readMigrations(root, modules), note);
    if (database.ahead?.length) note(aheadNote(database.ahead));
    markApplied(root);
    return database;
  } catch (error) {
    if (error instanceof MigrationFailed) markApplied(root, error.migration.stamp);
    throw error;
  }
}
