import { existsSync } from 'node:fs';
import path from 'node:path';
import { exit } from '@/lib/core/exit';
import { isClone } from '@/lib/core/layout.mjs';
import { loadEnvFile } from '@/lib/core/settings';
import { isSetupError, SetupError } from '@/lib/core/setup-error';
import { pendingAfter, type Applied } from '@/lib/database/migration-history';
import { projectMigrations } from '@/lib/database/migration-files';
import { readMigrations } from '@/lib/database/migration-plan';
import { ModuleDiscovery } from '@/lib/modules/module-discovery';
import { Problems } from '@/lib/modules/problems';
import type { Invocation } from '../main.js';
import { convert, isWholeCopy } from '../project/convert.js';
import { readManifest, writeJsonFile } from '../project/manifest.js';
import { fetchRelease, installRelease, runInstalled, scratchFolder } from '../project/release.js';
import { Staging } from '../project/staging.js';
import { step } from '../terminal.js';

/** By the folder that it is typed in, since the release that runs this need not be the project's. */
function projectAround(folder: string): string {
  if (isWholeCopy(folder) || readManifest(folder)['nexus']) return folder;
  if (existsSync(path.join(folder, 'modules/stock.json')))
    throw new SetupError('This is a clone, which holds the platform itself. Take a release with `git merge`.');
  if (path.dirname(folder) === folder) throw new SetupError("Run this in a project's folder.");
  return projectAround(path.dirname(folder));
}

/** What a database has been through once the project, as it is now, has started on it. */
async function historyOf(root: string): Promise<Applied[]> {
  if (isWholeCopy(root)) return projectMigrations(root);
  if (isClone(root)) throw new SetupError('The project is not installed. First run: npm ci');
  // It may already name a module that only the new release has.
  return pendingAfter([], await readMigrations(root, await ModuleDiscovery.discover(root, new Problems())));
}

async function prepare(root: string, source: string, cwd: string): Promise<{ staging: Staging; notes: string[] }> {
  const history = path.join(scratchFolder(), 'migrations.json');
  writeJsonFile(
    history,
    (await historyOf(root)).map(({ name, checksum }) => ({ name, checksum })),
  );
  const release = await step('Fetching the release', () => fetchRelease(source, cwd));
  const settings = { ...process.env };
  loadEnvFile(root, settings);
  const staging = new Staging(root, path.resolve(root, settings['NEXUS_DATA_DIR']?.trim() || '.nexus'));
  const notes = isWholeCopy(root) ? convert(staging.folder, release.folder) : [];
  await step('Installing', () => installRelease(release, staging.folder));
  const report = await step('Generating, building and trying the migrations', () =>
    runInstalled(staging.folder, ['finish-upgrade', history], true),
  );
  return { staging, notes: [...notes, report.trim()] };
}

/** All of it happens in a copy, which replaces the project only when it has worked. No database of the project's is touched. */
export async function run({ cwd, args: [source = ''] }: Invocation): Promise<void> {
  const root = projectAround(cwd);
  process.on('SIGINT', () => exit(1)).on('SIGTERM', () => exit(1));
  const { staging, notes } = await prepare(root, source, cwd).catch((error: unknown) => {
    throw isSetupError(error)
      ? new SetupError(`${error.message}\n\nThe upgrade stopped, and the project is as it was.`)
      : error;
  });
  staging.commit();
  const { version } = readManifest(path.join(root, 'node_modules/nexus'));
  const next = 'Back up, run `npm run check` and `npm test`, start it again, and commit.';
  console.log(['', `Upgraded to Nexus ${version}.`, ...notes, next].join('\n\n').slice(1));
}
