import path from 'node:path';
import { setPlatform } from '@/lib/core/platform';
import { loadEnvFile, parseSettings, type Settings } from '@/lib/core/settings';
import { isSetupError, SetupError, withCause } from '@/lib/core/setup-error';
import { getStorageProvider, type StorageProvider } from '@/lib/core/storage/index';
import { hasCluster } from '@/lib/database/embedded/cluster';
import { sharedDatabaseUrl } from '../serving/database.js';
import { Lifetime } from '../serving/lifetime.js';

/** npm runs a script in the project's folder, and says where it was called. */
export const asTyped = (file: string): string => path.resolve(process.env['INIT_CWD'] ?? '', file);

export function readSettings(root: string): Settings {
  loadEnvFile(root, process.env);
  return parseSettings(root, process.env);
}

/** For a command that only reads, and must not make a database in a mistyped folder. */
export function readUsedSettings(root: string): Settings {
  const settings = readSettings(root);
  if (!settings.databaseUrl && !hasCluster(settings.dataDir))
    throw new SetupError(
      `There is no data in ${settings.dataDir}. Run \`npm start\`, or set NEXUS_DATA_DIR or DATABASE_URL.`,
    );
  return settings;
}

/** Runs a command on the database and the files that the settings name, with no module loaded, and then ends the process. */
export async function onInstallation(
  settings: Settings,
  work: (url: string, storage: StorageProvider) => Promise<void>,
): Promise<void> {
  setPlatform({ settings, secret: '', epoch: '', modules: [], products: [] });
  const [storage, lifetime] = [await getStorageProvider(), new Lifetime()];
  let isDone = false;
  process.on('exit', () => isDone || (process.exitCode = 1));
  const failure = await work(await sharedDatabaseUrl(settings, lifetime), storage).then(
    () => undefined,
    (error: unknown) =>
      isSetupError(error) ? error : new SetupError(`It failed: ${withCause(error).replace(/\.$/, '')}.`),
  );
  isDone = true;
  await lifetime.stop(failure);
}
