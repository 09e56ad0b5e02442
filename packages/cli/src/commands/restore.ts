import { SetupError } from '@/lib/core/setup-error';
import { readMigrations } from '@/lib/database/migrate';
import { connectAsOwner } from '@/lib/database/prepare-database';
import { asTyped, onInstallation, readSettings } from '../backup/installation.js';
import { openBackup } from '../backup/reading.js';
import { migrationsOf, restoreBackup } from '../backup/restoring.js';
import type { Invocation } from '../main.js';
import { migrateDatabase } from '../serving/database.js';
import { readArguments, step } from '../terminal.js';

const HELP = `nexus restore FILE            into the empty database that the settings name
nexus restore FILE --check    only checks that the archive is whole, and that this checkout can restore it`;

export async function run({ root, args }: Invocation): Promise<void> {
  const {
    flags,
    words: [file],
  } = readArguments(args, ['--help', '--check'], 1);
  if (flags.has('--help')) return console.log(HELP);
  if (!file) throw new SetupError(HELP);
  const settings = readSettings(root);
  const archive = await step('Checking the archive', () => openBackup(asTyped(file)));
  const { createdAt, secret } = archive.manifest;
  const migrations = migrationsOf(archive.manifest, readMigrations(root));
  if (flags.has('--check')) return console.log(`The backup of ${createdAt} is whole.`);

  await onInstallation(settings, async (url, storage) => {
    const owner = await connectAsOwner(url);
    const strays = await restoreBackup(archive, migrations, owner, storage).finally(() => owner.end());
    await step('Applying later migrations', () => migrateDatabase(root, url));
    console.log(`Restored the backup of ${createdAt}.`);
    if (strays.length > 0)
      console.log(`No migration makes ${strays.join(', ')}, so those rows are only in the archive.`);
    if (settings.secret && settings.secret !== secret)
      console.log(
        'NEXUS_SECRET differs from the secret in the backup. Unset it, or sessions, two-step codes and webhook signatures will not hold.',
      );
  });
}
