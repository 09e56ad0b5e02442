import { SetupError } from '@/lib/core/setup-error';
import { LockWaits } from '@/lib/database/lock-waits';
import { readMigrations } from '@/lib/database/migration-plan';
import { connectAsOwner } from '@/lib/database/prepare-database';
import { asTyped, onInstallation, readSettings } from '../backup/installation.js';
import { openBackup } from '../backup/open-backup.js';
import { migrationsOf, restoreBackup, tablesLackedBy } from '../backup/restore-backup.js';
import type { Invocation } from '../main.js';
import { migrateDatabase } from '../serving/database.js';
import { note, step } from '../terminal.js';

export async function run({ root, args: [file = ''], options }: Invocation<{ check?: boolean }>): Promise<void> {
  const settings = readSettings(root);
  const archive = await step('Checking the archive', () => openBackup(asTyped(file)));
  const { createdAt, secret } = archive.manifest;
  const migrations = migrationsOf(archive.manifest, await readMigrations(root));
  const lacked = tablesLackedBy(archive.manifest, migrations);
  const incomplete = `The backup of ${createdAt} is not complete: it lacks the table ${lacked.join(', and ')}.`;
  if (lacked.length > 0 && options.check) throw new SetupError(incomplete);
  if (lacked.length > 0) console.log(`${incomplete} The rest is restored, unless it refers to those rows.`);
  if (options.check) return console.log(`The backup of ${createdAt} is whole.`);

  await onInstallation(settings, async (url, storage) => {
    const owner = await connectAsOwner(url);
    const strays = await restoreBackup(archive, migrations, owner, new LockWaits(owner, url, note), storage).finally(
      () => owner.end(),
    );
    await step('Applying later migrations', () => migrateDatabase(root, url));
    console.log(`Restored the backup of ${createdAt}.`);
    if (strays.length > 0)
      console.log(`No migration makes ${strays.join(', ')}, so what they held is only in the archive.`);
    if (settings.secret && settings.secret !== secret)
      console.log(
        'NEXUS_SECRET differs from the secret in the backup. Unset it, or sessions, two-step codes and webhook signatures will not hold.',
      );
  });
}
