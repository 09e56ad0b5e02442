import { readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished, vi } from 'vitest';
import { PLATFORM, ROOT, tempFolder, writeFiles } from '../kit/files.js';
import { sql } from '@tests/kit/database';
import { deviceOf } from '@tests/kit/device';
import { listen } from '@tests/kit/events';
import { findProgram } from '@tests/kit/find-program';
import { HttpClient, newTenant } from '@tests/kit/http-client';
import { describeWith, launch, startServer } from '@tests/kit/processes';
import { startMock } from '../support/servers.js';
import { initdb, useSystemPostgres } from '../support/system-postgres.js';
import { freePort } from '@/lib/database/embedded/start-embedded';

const nginx = findProgram(['nginx'], ['/usr/sbin']);
const CONTACTS = '/api/clients/contacts';

/** With the configuration that we ship, but for its addresses. */
async function startProxy(ports: number[]) {
  const [folder, port] = [tempFolder(), await freePort()];
  const site = readFileSync(path.join(PLATFORM, 'deploy/nginx.conf'), 'utf8')
    .replace(/web-(\d):4321/g, (_, number) => `127.0.0.1:${ports[number - 1]}`)
    .replace('listen 80', `listen 127.0.0.1:${port}`);
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((kind) => `${kind}_temp_path ${kind};`)
    .join('');
  writeFiles(folder, {
    conf: `daemon off; master_process off; pid pid; events {} http { access_log off; ${temporary}\n${site} }`,
  });
  const proxy = launch(folder, [nginx, '-p', folder, '-c', 'conf', '-e', 'log']);
  onTestFinished(() => proxy.stop());
  const url = `http://localhost:${port}`;
  await vi.waitFor(() => new HttpClient(url).get('/api/health'), 15_000);
  return url;
}

describeWith('nginx', nginx, 'the shipped nginx file', () => {
  it('takes a filter with a thousand ids, and repeats no 503', async () => {
    let asked = 0;
    const answer = ({ url }, response) => response.writeHead(url === '/busy' ? (asked++, 503) : 200).end();
    const servers = [await startMock(answer), await startMock(answer)];
    onTestFinished(() => servers.forEach((server) => server.close()));
    const client = new HttpClient(await startProxy(servers.map(({ port }) => port)));
    const long = `${CONTACTS}?id.in=${Array.from({ length: 1000 }, () => crypto.randomUUID()).join('%2C')}`;
    expect([(await client.get(long)).status, (await client.get('/busy')).status, asked]).toEqual([200, 503, 1]);
  });
});

describeWith('nginx and PostgreSQL', nginx && initdb, 'two web servers and two supervisors behind nginx', () => {
  const postgres = useSystemPostgres();

  it('behave as one, and fail no request in a rolling restart', { timeout: 600_000 }, async () => {
    const env = {
      DATABASE_URL: await postgres.newOwner('pair'),
      NEXUS_DATA_DIR: tempFolder(),
      AGENTS: 'on',
      TRUSTED_PROXIES: 'loopback',
      DRAIN_SECONDS: '1',
    };
    const ports = [await freePort(), await freePort()];
    const start = (port) => startServer(ROOT, { ...env, PORT: String(port) });
    const servers = await Promise.all(ports.map(start));
    onTestFinished(() => Promise.all(servers.map((server) => server.stop())));
    const url = await startProxy(ports);
    const { user, team, at } = await newTenant(url);
    const [client, member] = [at(url), user.with({ 'x-team': team.id })];

    // The proxy takes turns, so each of these pairs reaches both.
    const twice = async (who) => [(await who.get(CONTACTS)).status, (await who.get(CONTACTS)).status];
    const key = (await member.post('/api/team/api-keys', { name: 'Brief', role: 'viewer' })).body.data;
    const holder = client.with({ authorization: `Bearer ${key.token}` });
    expect([await twice(member), await twice(holder)]).toEqual([
      [200, 200],
      [200, 200],
    ]);
    await member.delete(`/api/team/api-keys/${key.id}`);
    await expect.poll(() => twice(holder), { timeout: 5000 }).toEqual([401, 401]);
    for (const server of servers) {
      using stream = await listen(client, 'clients.contact');
      await at(server.url).post(CONTACTS, { name: 'Live' });
      await expect.poll(stream.heard).toContain('clients.contact');
    }

    const host = url.replace('http://', '');
    const person = Object.assign(member.with({ host, origin: `http://${host}` }), {
      team,
      user: (await user.get('/api/user/account')).body.data,
    });
    const [one, other] = [await deviceOf(person)(), await deviceOf(person)()];
    await one.sync();
    await one.writer.create('pantry.jar', crypto.randomUUID(), { name: 'Synced' });
    await one.sync();
    await other.sync();
    expect(other.replica.rows('pantry.jar')).toMatchObject([{ name: 'Synced' }]);

    const query = (text) => sql(env.DATABASE_URL, text);
    await expect
      .poll(() => query(`SELECT FROM nexus.supervisor WHERE report::text LIKE '%"state"%running%'`), {
        timeout: 60_000,
      })
      .toHaveLength(2);
    await query(`UPDATE nexus.agent SET next_run_at = now() WHERE name = 'user.prune'`);

    const statuses = [];
    const stopping = new AbortController();
    const load = Array.from({ length: 4 }, async () => {
      for (; !stopping.signal.aborted; await sleep(40))
        statuses.push((await client.post(CONTACTS, { name: 'Load' })).status);
    });
    for (const [index, port] of ports.entries()) {
      expect((await servers[index].stop()).code).toBe(0);
      servers[index] = await start(port);
    }
    stopping.abort();
    await Promise.all(load);
    expect(new Set(statuses)).toEqual(new Set([201]));
    expect((await client.get(`${CONTACTS}?name=Load&total=true`)).body.meta.total).toBe(statuses.length);
    await expect
      .poll(() => query(`SELECT state FROM pgboss.job WHERE name = 'user.prune'`), { timeout: 30_000 })
      .toEqual([{ state: 'completed' }]);
  });
});
