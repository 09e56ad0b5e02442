import { execFileSync } from 'node:child_process';
import { chownSync, globSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { serverUser } from '@/lib/database/embedded/binaries';
import { freePort } from '@/lib/database/embedded/start-embedded';
import { tempFolder } from '../kit/files.js';
import { findProgram } from '../kit/find-program.js';
import { sql } from '../kit/templates.js';

/** The oldest that is installed, which on Debian 12 is 15: the oldest that we support. */
export const initdb = findProgram([...globSync('/usr/lib/postgresql/*/bin/initdb').sort(), 'initdb']);

export function useSystemPostgres() {
  const folder = tempFolder();
  const server = {
    folder,
    /** For running a program as the server's user. */
    options: { ...serverUser, cwd: folder, stdio: 'ignore' },
    port: 0,
    urlOf: (user, database = user, at = server.port) => `postgres://${user}@127.0.0.1:${at}/${database}`,
    control: (...args) =>
      execFileSync(
        path.join(path.dirname(initdb), 'pg_ctl'),
        ['-D', 'data', '-l', 'log', '-o', `-p ${server.port} -h 127.0.0.1 -k '' -F`, ...args],
        server.options,
      ),

    /** The address of an empty database, whose owner is no superuser. */
    async newOwner(name, rights = 'CREATEROLE') {
      await sql(server.urlOf('postgres'), `CREATE ROLE ${name} LOGIN ${rights}`);
      await sql(server.urlOf('postgres'), `CREATE DATABASE ${name} OWNER ${name}`);
      return server.urlOf(name);
    },
  };
  beforeAll(async () => {
    server.port = await freePort();
    if (serverUser) chownSync(folder, serverUser.uid, serverUser.gid);
    execFileSync(
      initdb,
      ['-D', 'data', '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--locale=C', '--no-sync'],
      server.options,
    );
    server.control('start');
  });
  afterAll(() => server.control('stop', '-m', 'immediate'));
  return server;
}
