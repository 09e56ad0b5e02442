import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';

/** The version of the data folder. Only builds of this version are used, so that any of them can open it. */
export const MAJOR = 18;

/** The first folder that holds a PostgreSQL of that version which `user` can run: on `searchPath`, or Debian's. */
export function installedFolder(searchPath: string, user?: { uid: number; gid: number }): string | undefined {
  const folders = [...searchPath.split(path.delimiter), `/usr/lib/postgresql/${MAJOR}/bin`];
  const suffix = process.platform === 'win32' ? '.exe' : '';
  return folders.find((folder) => {
    if (!path.isAbsolute(folder) || !existsSync(path.join(folder, `initdb${suffix}`))) return false;
    const answer = spawnSync(path.join(folder, 'postgres'), ['--version'], { ...user, cwd: '/', encoding: 'utf8' });
    return answer.status === 0 && answer.stdout.includes(`(PostgreSQL) ${MAJOR}.`);
  });
}
