import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { messageOf, SetupError } from '@/lib/core/setup-error';
import { isReachable, serverUser } from './binaries.js';

export const OWNER = 'nexus';

/** The files of the embedded database. */
export interface Cluster {
  folder: string;
  /** The same folder as the server must name it. */
  serverPath: string;
  /** An open handle on its parent, to pass as descriptor 3 when the server's user cannot get there by path. */
  handle: number | undefined;
  password: string;
}

function giveToServer(target: string): void {
  if (serverUser) fs.chownSync(target, serverUser.uid, serverUser.gid);
}

function initialise(binaries: string, { folder, serverPath, handle }: Cluster): void {
  // Built aside and renamed, so a first start that is killed leaves no half-made database.
  const aside = `.new-${process.pid}`;
  const args = [
    ['-D', serverPath + aside, '-U', OWNER, '--pwfile', path.join(serverPath, '../password')],
    ['-A', 'scram-sha-256', '-E', 'UTF8', '--locale=C'],
    // ICU's root locale sorts names as people expect, and folds the case of every alphabet.
    ['--locale-provider=icu', '--icu-locale=und'],
  ].flat();
  const result = spawnSync(path.join(binaries, 'initdb'), args, {
    ...serverUser,
    cwd: '/',
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', handle ?? 'ignore'],
  });
  if (result.status !== 0) {
    throw new SetupError(`Cannot create the embedded database: ${result.error?.message ?? result.stderr.trim()}`);
  }
  fs.renameSync(folder + aside, folder);
}

export const hasCluster = (dataDir: string): boolean => fs.existsSync(path.join(dataDir, 'postgres/data'));

/** Opens the cluster in `dataDir`, and makes it on the first start. */
export function openCluster(dataDir: string, binaries: string): Cluster {
  const home = path.join(dataDir, 'postgres');
  const passwordFile = path.join(home, 'password');
  try {
    fs.mkdirSync(dataDir, { recursive: true });
    fs.mkdirSync(home, { recursive: true, mode: 0o700 });
    if (!fs.existsSync(passwordFile)) fs.writeFileSync(passwordFile, randomBytes(24).toString('hex'), { mode: 0o600 });
    giveToServer(home);
    giveToServer(passwordFile);
  } catch (error) {
    throw new SetupError(`Cannot use NEXUS_DATA_DIR (${dataDir}): ${messageOf(error)}.`);
  }

  const real = fs.realpathSync(home);
  const handle = isReachable(real) ? undefined : fs.openSync(real, 'r');
  const cluster = {
    folder: path.join(real, 'data'),
    serverPath: path.join(handle === undefined ? real : '/proc/self/fd/3', 'data'),
    handle,
    password: fs.readFileSync(passwordFile, 'utf8'),
  };
  if (!fs.existsSync(cluster.folder)) initialise(binaries, cluster);
  return cluster;
}

/** What the running server says of itself in its lock file. */
export function readLock({ folder }: Cluster): { pid: number; port: number; status: string } | undefined {
  try {
    const lines = fs.readFileSync(path.join(folder, 'postmaster.pid'), 'utf8').split('\n');
    return { pid: Number(lines[0]), port: Number(lines[3]), status: lines[7]?.trim() ?? '' };
  } catch {
    return undefined;
  }
}

/** PostgreSQL trusts any process with the id in its lock file: a zombie, or a stranger after a reboot. */
export function dropStaleLock(cluster: Cluster): void {
  const lock = readLock(cluster);
  if (!lock || process.platform !== 'linux') return;
  try {
    const [, name, state] = /\((.*)\) (\S)/.exec(fs.readFileSync(`/proc/${lock.pid}/stat`, 'utf8')) ?? [];
    if (name !== 'postgres' || state === 'Z') fs.rmSync(path.join(cluster.folder, 'postmaster.pid'), { force: true });
  } catch {
    // No such process, which PostgreSQL sees for itself.
  }
}
