import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { ROOT, tempFolder, writeFiles } from '../kit/files.js';
import { sql } from '@tests/kit/database';
import { newTenant } from '@tests/kit/http-client';
import { findProgram } from '@tests/kit/find-program';
import { describeWith, nexus, startServer } from '@tests/kit/processes';
import { initdb, useSystemPostgres } from '../support/system-postgres.js';
import { binaryFolder } from '@/lib/database/embedded/binaries';
import { openCluster } from '@/lib/database/embedded/cluster';
import { findEmbedded, freePort } from '@/lib/database/embedded/start-embedded';
import { readMigrations } from '@/lib/database/migration-plan';
import { prepareDatabase } from '@/lib/database/prepare-database';

const pgbouncer = findProgram(['pgbouncer'], ['/usr/sbin']);

describeWith('PostgreSQL', initdb, 'a PostgreSQL of the system, under an owner that is no superuser', () => {
  const postgres = useSystemPostgres();
  const { folder, options, urlOf, control, newOwner } = postgres;

  it('seals teams off, and rides out a restart with 503s', async () => {
    const url = await newOwner('shop');
    const server = await startServer(ROOT, { DATABASE_URL: url });
    onTestFinished(() => server.stop());
    const [a, b] = [await newTenant(server.url), await newTenant(server.url)];
    const [ours, theirs] = [a.at(server.url), b.at(server.url)];
    const company = (await ours.post('/api/clients/companies', { name: 'Ours' })).body.data;
    await ours.post('/api/clients/contacts', { name: 'Ours', companyId: company.id });
    expect((await theirs.get('/api/clients/contacts')).body.data).toEqual([]);
    expect((await theirs.post('/api/clients/contacts', { name: 'Theirs', companyId: company.id })).status).toBe(400);
    expect((await ours.delete(`/api/clients/companies/${company.id}`)).status).toBe(200);

    // With no service in between: the policies alone.
    const asTeam = (id) =>
      sql(
        `${url}?options=${encodeURIComponent(`-c role=shop_app -c nexus.team_id=${id}`)}`,
        'SELECT name FROM "ClientsContact"',
      );
    expect([await asTeam(a.team.id), await asTeam(b.team.id), await asTeam('')]).toEqual([[{ name: 'Ours' }], [], []]);

    control('stop', '-m', 'fast');
    for (const reply of [
      await ours.get('/api/status'),
      await ours.post('/api/clients/contacts', { name: 'Lost' }),
      await a.user.get('/api/team/teams'),
      await a.user.get('/t'),
      await a.user.post('/api/auth/sign-in/email', { email: 'a@example.com', password: 'correct horse' }),
    ]) {
      expect(reply.status, reply.text.slice(0, 200)).toBe(503);
    }
    expect((await ours.get('/api/health')).status).toBe(200);
    control('start');
    expect((await ours.get('/api/clients/contacts')).body.data).toMatchObject([{ name: 'Ours', companyId: null }]);
  });

  it('says how to hand over a database that is someone else’s', async () => {
    const url = new URL('/postgres', await newOwner('guest')).href;
    await expect(prepareDatabase(url, readMigrations(ROOT))).rejects.toThrow('ALTER DATABASE postgres OWNER TO guest;');
  });

  it('says what an owner without CREATEROLE needs', async () => {
    await expect(prepareDatabase(await newOwner('weak', ''), readMigrations(ROOT))).rejects.toThrow(
      /Give it CREATEROLE, or have a superuser run: CREATE ROLE "weak_app"/,
    );
  });

  it('says in one line that it cannot connect', async () => {
    const { code, output } = await nexus(ROOT, ['start'], { DATABASE_URL: urlOf('nobody:hunter2', 'none') }).ended;
    expect([code, output]).toEqual([
      1,
      expect.stringMatching(/^ {2}Migrating…\nCannot connect to the database in DATABASE_URL: [^\n]*nobody[^\n:]*\n$/),
    ]);
  });

  it('names the ways out when it cannot verify a private certificate, and each of them works', async () => {
    const request = '-x509 -newkey rsa:2048 -nodes -subj /CN=localhost -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', `req ${request} -keyout data/server.key -out data/server.crt`.split(' '), options);
    await sql(urlOf('postgres'), 'ALTER SYSTEM SET ssl = on');
    control('restart');
    const url = `${await newOwner('private')}?sslmode=require`;
    await expect(prepareDatabase(url, readMigrations(ROOT))).rejects.toThrow(
      /self-signed.*sslrootcert=.*uselibpqcompat=true/,
    );
    for (const way of [`sslrootcert=${folder}/data/server.crt`, 'uselibpqcompat=true']) {
      const server = await startServer(ROOT, { DATABASE_URL: `${url}&${way}` });
      onTestFinished(() => server.stop());
      expect((await (await newTenant(server.url)).at(server.url).get('/api/status')).status).toBe(200);
    }
  });

  it('makes a new embedded database with that same build, and keeps to it', async () => {
    const dataDir = tempFolder();
    openCluster(dataDir, binaryFolder(dataDir, [path.dirname(initdb)]));
    const server = await startServer(ROOT, { NEXUS_DATA_DIR: dataDir });
    onTestFinished(() => server.stop());
    const client = (await newTenant(server.url)).at(server.url);
    for (const name of ['Zoë', 'émile']) await client.post('/api/clients/contacts', { name });
    const found = (await client.get('/api/clients/contacts?search=%C3%89&orderBy=name')).body.data;
    const versions = [findEmbedded(dataDir).url, urlOf('postgres')].map((url) => sql(url, 'SHOW server_version'));
    expect([found[0].name, await versions[0]]).toEqual(['émile', await versions[1]]);
  });

  describeWith('PgBouncer', pgbouncer, 'behind PgBouncer', () => {
    async function through(mode) {
      const name = `pooled_${mode}`;
      await newOwner(name);
      const at = await freePort();
      writeFiles(folder, {
        users: `"${name}" ""`,
        'pgbouncer.ini': `[databases]\n* = host=127.0.0.1 port=${postgres.port}\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${at}\nunix_socket_dir =\nauth_type = trust\nauth_file = users\npool_mode = ${mode}\n`,
      });
      const pooler = spawn(pgbouncer, ['pgbouncer.ini'], options);
      onTestFinished(() => pooler.kill() && once(pooler, 'exit'));
      await vi.waitFor(() => sql(urlOf(name, name, at), 'SELECT'), 30_000);
      return urlOf(name, name, at);
    }

    it('refuses transaction mode, which would hand one client the session of another', async () => {
      await expect(prepareDatabase(await through('transaction'), readMigrations(ROOT))).rejects.toThrow(
        /pooler in transaction mode/,
      );
    });

    it('works in session mode', async () => {
      const server = await startServer(ROOT, { DATABASE_URL: await through('session') });
      onTestFinished(() => server.stop());
      expect(
        (await (await newTenant(server.url)).at(server.url).post('/api/clients/contacts', { name: 'A' })).status,
      ).toBe(201);
    });
  });
});
