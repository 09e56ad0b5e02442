import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { SetupError } from '@/lib/core/setup-error';
import { installationsIn, usualFolders } from './installed.js';

/** Of the build in npm. */
const PACKAGED = 18;

/** PostgreSQL refuses to run as root, so root runs it as `nobody`. */
export const serverUser = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined;

/** Whether that user can get to a path. */
export function isReachable(target: string): boolean {
  if (!serverUser) return true;
  const parent = path.dirname(target);
  return parent === target || ((statSync(parent).mode & 0o001) !== 0 && isReachable(parent));
}

function packageFolder(): string {
  const name = `@embedded-postgres/${process.platform === 'win32' ? 'windows' : process.platform}-${process.arch}`;
  try {
    return path.resolve(createRequire(import.meta.url).resolve(name), '../..');
  } catch {
    throw new SetupError(
      `No PostgreSQL comes with Nexus for this system (${name}). Install PostgreSQL, or set DATABASE_URL.`,
    );
  }
}

/** npm packages cannot hold links, and the install script that would make them is turned off. */
function restoreLinks(folder: string): void {
  const list = path.join(folder, 'native/pg-symlinks.json');
  if (!existsSync(list)) return;
  for (const { source, target } of JSON.parse(readFileSync(list, 'utf8')) as { source: string; target: string }[]) {
    try {
      symlinkSync(path.relative(path.dirname(target), source), path.join(folder, target));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}

function reachableCopy(folder: string): string {
  const { version } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8')) as { version: string };
  const copy = `/var/cache/nexus/postgres-${version}`;
  if (existsSync(copy)) return copy;
  const partial = `${copy}.${process.pid}`;
  mkdirSync(path.dirname(copy), { recursive: true });
  cpSync(folder, partial, { recursive: true, verbatimSymlinks: true });
  try {
    renameSync(partial, copy);
  } catch (error) {
    rmSync(partial, { recursive: true });
    if (!existsSync(copy)) throw error;
  }
  return copy;
}

/**
 * The folder that holds `initdb` and `postgres`, ready to run. The machine's own build comes before the repackaged one.
 * Only the version that made a data folder can open it.
 */
export function binaryFolder(dataDir: string, folders = usualFolders()): string {
  const versionFile = path.join(dataDir, 'postgres/data/PG_VERSION');
  const needed = existsSync(versionFile) ? Number(readFileSync(versionFile, 'utf8')) : undefined;
  const own = installationsIn(folders, serverUser).find(({ major }) => major === (needed ?? major));
  if (own) return own.folder;
  if ((needed ?? PACKAGED) === PACKAGED) return packagedFolder();
  throw new SetupError(
    `The database in ${dataDir} was made by PostgreSQL ${needed}, which is not on this machine. Install that version. To move to another, back up with it and restore to a new NEXUS_DATA_DIR.`,
  );
}

function packagedFolder(): string {
  const folder = packageFolder();
  restoreLinks(folder);
  return path.join(isReachable(path.join(folder, 'native')) ? folder : reachableCopy(folder), 'native/bin');
}
