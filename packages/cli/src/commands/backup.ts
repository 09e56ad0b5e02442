import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { SetupError } from '@/lib/core/setup-error';
import { connectAsOwner } from '@/lib/database/prepare-database';
import { formatBytes } from '@/lib/i18n/bytes';
import { asTyped, onInstallation, readUsedSettings } from '../backup/installation.js';
import { foreignSchemasIn } from '../backup/tables.js';
import { writeBackup } from '../backup/write-backup.js';
import type { Invocation } from '../main.js';

export async function run({ root, args }: Invocation): Promise<void> {
  const given = asTyped(args[0] ?? '.');
  const name = `nexus-${new Date().toISOString().slice(0, 19).replace(/\W/g, '')}.backup.zip`;
  const isFolder = /[/\\]$/.test(args[0] ?? '') || statSync(given, { throwIfNoEntry: false })?.isDirectory();
  const file = isFolder ? path.join(given, name) : given;
  if (existsSync(file)) throw new SetupError(`${file} is there already. Choose another name.`);
  if (!existsSync(path.dirname(file))) throw new SetupError(`There is no folder ${path.dirname(file)}.`);
  const settings = readUsedSettings(root);

  await onInstallation(settings, async (url, storage) => {
    const owner = await connectAsOwner(url, 'nexus backup');
    const others = await foreignSchemasIn(owner);
    const { tables, digests, missing } = await writeBackup({ owner, storage, secret: settings.secret }, file).finally(
      () => owner.end(),
    );
    if (others.length > 0) console.log(`It leaves out the schemas of other roles: ${others.join(', ')}.`);
    const files = Object.keys(digests).length - tables.length;
    console.log(
      `Wrote ${file}: ${tables.length} tables and ${files} files, ${formatBytes(statSync(file).size)}.\nIt holds everyone's data and the signing secret, and is not encrypted.`,
    );
    if (missing > 0)
      throw new SetupError(
        `The backup is not complete: the storage lacks ${missing} of the files that the database names. Use the server's own NEXUS_DATA_DIR or S3 settings.`,
      );
  });
}
