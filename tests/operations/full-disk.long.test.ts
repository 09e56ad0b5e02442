import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { globSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { ROOT, tempFolder } from '@tests/kit/files';
import { newTenant } from '@tests/kit/http-client';
import { startServer } from '@tests/kit/processes';

const disk = tempFolder();
// Only root can make a small disk.
const isMounted = spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=200m,mode=755', 'tmpfs', disk]).status === 0;
afterAll(() => isMounted && spawnSync('umount', ['--lazy', disk]));

it.skipIf(!isMounted)(
  'says that the disk is full, and loses nothing that it acknowledged',
  { timeout: 300_000 },
  async () => {
    const env = { NEXUS_DATA_DIR: path.join(disk, 'data') };
    let server = await startServer(ROOT, env);
    onTestFinished(() => server.stop());
    const { at } = await newTenant(server.url);
    const kept = (await at(server.url).post('/api/files?name=kept', 'Kept')).body.data;
    const contactId = (await at(server.url).post('/api/clients/contacts', { name: 'Ada' })).body.data.id;
    const { bavail, bsize } = statfsSync(disk);
    writeFileSync(path.join(disk, 'ballast'), Buffer.alloc(bavail * bsize - 2 ** 20));

    const upload = await at(server.url).post('/api/files?name=large', randomBytes(2 ** 22));
    expect([upload.status, upload.body.error.message]).toEqual([
      503,
      'The server’s disk is full, so nothing was saved.',
    ]);
    expect(globSync('data/files/*/*', { cwd: disk })).toHaveLength(1);

    const [acknowledged, notes] = [[], () => randomBytes(30_000).toString('hex')];
    const write = () =>
      at(server.url).post('/api/clients/deals', { title: 'A', amount: '1', contactId, notes: notes() });
    let reply = await write();
    for (; reply.status === 201; reply = await write()) acknowledged.push(reply.body.data.id);
    // With no room for its journal PostgreSQL stops, and with none for a table it refuses.
    const said = /disk is full/.test(reply.text) ? reply.text : (await server.ended).output;
    expect([reply.status, said, acknowledged.length > 0]).toEqual([503, expect.stringMatching(/disk .*is full/), true]);

    await server.stop('SIGKILL');
    rmSync(path.join(disk, 'ballast'));
    server = await startServer(ROOT, env);
    const stored = (await at(server.url).get('/api/clients/deals?select=id&orderBy=id&take=500')).body.data;
    expect([stored.map(({ id }) => id), (await at(server.url).get(`/api/files/${kept.id}`)).text]).toEqual([
      acknowledged,
      'Kept',
    ]);
    expect((await write()).status).toBe(201);
  },
);
