import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, SetupError } from '@/lib/core/setup-error';
import { binaryFolder, serverUser } from './binaries.js';
import { dropStaleLock, hasCluster, openCluster, OWNER, readLock, type Cluster } from './cluster.js';
import { followCollation } from './collation.js';

export interface EmbeddedDatabase {
  url: string;
  /** Settles when the server ends, for whatever reason. */
  ended: Promise<unknown>;
  logFile: string;
  stop(): Promise<void>;
}

/** How long the server of a killed run may take to finish shutting down. */
const HANDOVER_MS = 10_000;
/** It needs this much for each new part of its journal. */
const LOW_DISK_BYTES = 16 * 2 ** 20;
const MAX_LOG_BYTES = 10 * 1024 * 1024;

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

function launch(binaries: string, cluster: Cluster, logFile: string, settings: Record<string, string>): ChildProcess {
  const job = {
    command: path.join(binaries, 'postgres'),
    args: ['-D', cluster.serverPath, ...Object.entries(settings).map(([name, value]) => `--${name}=${value}`)],
    user: serverUser,
    sharesFolder: cluster.handle !== undefined,
  };
  const size = fs.statSync(logFile, { throwIfNoEntry: false })?.size ?? 0;
  const log = fs.openSync(logFile, size > MAX_LOG_BYTES ? 'w' : 'a', 0o600);
  // Detached, so that Ctrl-C reaches the web server alone and its last requests still have a database.
  const keeper = spawn(process.execPath, [path.join(import.meta.dirname, 'keeper.mjs'), JSON.stringify(job)], {
    detached: true,
    windowsHide: true,
    stdio: ['pipe', log, log, cluster.handle ?? 'ignore'],
  });
  fs.closeSync(log);
  return keeper;
}

async function becomesReady(keeper: ChildProcess, cluster: Cluster, port: number): Promise<boolean> {
  while (keeper.exitCode === null && keeper.signalCode === null) {
    const lock = readLock(cluster);
    if (lock?.port === port && lock.status === 'ready') return true;
    await sleep(15);
  }
  return false;
}

const urlOf = ({ password }: Cluster, port: number): string =>
  `postgres://${OWNER}:${password}@127.0.0.1:${port}/postgres`;

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** On a full disk the server cannot even log why. */
export function whyStopped(dataDir: string, logFile: string): string {
  const room = fs.existsSync(logFile) ? fs.statfsSync(dataDir) : undefined;
  if (room && room.bavail * room.bsize < LOW_DISK_BYTES)
    return `The disk of ${dataDir} is full. Make room, and start again: nothing that was saved is lost.`;
  const reason =
    room &&
    fs
      .readFileSync(logFile, 'utf8')
      .match(/(FATAL|PANIC): .*/g)
      ?.at(-1);
  return `${reason ? `Its last error was ${reason}. ` : ''}See ${logFile}.`;
}

/** The server that another process has started on `dataDir`, if one has. */
export function findEmbedded(dataDir: string): Pick<EmbeddedDatabase, 'url' | 'ended'> | undefined {
  if (!hasCluster(dataDir)) return undefined;
  const cluster = openCluster(dataDir, binaryFolder(dataDir));
  dropStaleLock(cluster);
  const lock = readLock(cluster);
  if (lock?.status !== 'ready' || !isAlive(lock.pid)) return undefined;
  const watch = async (): Promise<void> => {
    while (readLock(cluster)?.pid === lock.pid) await sleep(500, undefined, { ref: false });
  };
  return { url: urlOf(cluster, lock.port), ended: watch() };
}

/** Starts a real PostgreSQL on a free loopback port. It stops when this process does, even after `kill -9`. */
export async function startEmbedded(dataDir: string, tuning: Record<string, string> = {}): Promise<EmbeddedDatabase> {
  const binaries = binaryFolder(dataDir);
  const cluster = openCluster(dataDir, binaries);
  const logFile = path.join(dataDir, 'postgres.log');

  for (const deadline = Date.now() + HANDOVER_MS; ; await sleep(200)) {
    dropStaleLock(cluster);
    const port = Number(tuning['port'] ?? (await freePort()));
    const keeper = launch(binaries, cluster, logFile, {
      port: String(port),
      listen_addresses: '127.0.0.1',
      unix_socket_directories: '',
      // The detail of an error holds the row's values, hidden ones included.
      log_error_verbosity: 'terse',
      ...tuning,
    });
    const ended = once(keeper, 'exit');
    if (await becomesReady(keeper, cluster, port)) {
      const stop = async (): Promise<void> => {
        keeper.stdin?.end();
        await ended;
      };
      const url = urlOf(cluster, port);
      await followCollation(url).catch(async (error: unknown) => {
        await stop();
        throw new SetupError(`Cannot check the embedded database's indexes against ${binaries}: ${messageOf(error)}`);
      });
      return { url, ended, logFile, stop };
    }
    if (Date.now() < deadline) continue;
    throw new SetupError(
      readLock(cluster)?.status === 'ready'
        ? `Another Nexus is using ${dataDir}. Stop it, or give this one its own NEXUS_DATA_DIR.`
        : `The embedded database did not start. ${whyStopped(dataDir, logFile)}`,
    );
  }
}
