import { spawnSync } from 'node:child_process';
import { existsSync, globSync } from 'node:fs';
import path from 'node:path';

const OLDEST = 15;
/** Where Debian, Red Hat and Homebrew put the versions that are not on the `PATH`. */
const USUAL = ['/usr/lib/postgresql/*/bin', '/usr/pgsql-*/bin', '/{opt/homebrew,usr/local}/opt/postgresql@*/bin'];

export interface Installation {
  folder: string;
  major: number;
}

export const usualFolders = (): string[] => [...(process.env['PATH'] ?? '').split(path.delimiter), ...globSync(USUAL)];

/** The supported builds of PostgreSQL in these folders which `user` can run, the newest first. */
export function installationsIn(folders: string[], user?: { uid: number; gid: number }): Installation[] {
  const suffix = process.platform === 'win32' ? '.exe' : '';
  const found = folders.flatMap((folder) => {
    if (!path.isAbsolute(folder) || !existsSync(path.join(folder, `initdb${suffix}`))) return [];
    const answer = spawnSync(path.join(folder, 'postgres'), ['--version'], { ...user, cwd: '/', encoding: 'utf8' });
    // A beta has no dot, and its data folder may not open in the release.
    const major = answer.status === 0 ? Number(/\(PostgreSQL\) (\d+)\./.exec(answer.stdout)?.[1]) : 0;
    return major >= OLDEST ? { folder, major } : [];
  });
  return found.sort((a, b) => b.major - a.major);
}
