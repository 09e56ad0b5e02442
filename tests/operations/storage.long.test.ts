import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { migratedDatabase } from '@tests/kit/database';
import { PLATFORM, ROOT, tempFolder } from '@tests/kit/files';
import { newTenant } from '@tests/kit/http-client';
import { describeWith, launch, nexus, ready } from '@tests/kit/processes';
import { cancelDownloads, handlesOf } from '@tests/support/cancelled-downloads';
import { startSeaweed, weed } from '@tests/support/seaweedfs';
import { beginGet, startMock } from '@tests/support/servers';
import { measurements } from '@/lib/core/measurements';
import { setPlatform } from '@/lib/core/platform';
import { parseSettings } from '@/lib/core/settings';
import { getStorageProvider } from '@/lib/core/storage';

const BYTES = randomBytes(20 * 2 ** 20);

function providerFor(environment) {
  setPlatform({ settings: parseSettings(ROOT, environment), secret: '', modules: [], products: [] });
  return getStorageProvider();
}

async function expectNoLeaks(node, more = {}) {
  const env = { DATABASE_URL: await migratedDatabase(), NEXUS_DATA_DIR: tempFolder(), LOG_LEVEL: 'warn', ...more };
  const server = await ready(launch(ROOT, [node, path.join(PLATFORM, 'scripts/boot.mjs'), 'start'], env));
  onTestFinished(() => server.stop());
  const tenant = await newTenant(server.url);
  const client = tenant.user.with({ 'x-team': tenant.team.id });
  const avatar = (
    await client.with({ 'content-type': 'image/png' }).post('/api/files?name=a.png', BYTES.subarray(0, 2 ** 21))
  ).body.data;
  await client.patch('/api/user/account', { avatar });
  const file = `/api/files/${(await client.post('/api/files?name=large', BYTES)).body.data.id}`;

  const paused = Array.from({ length: 60 }, () => beginGet(client, file));
  const [first] = await Promise.all(paused.map(({ response }) => response));
  expect([(await client.get(file)).bytes.equals(BYTES), (await buffer(first)).equals(BYTES)]).toEqual([true, true]);
  for (const download of paused) download.hangUp();

  const paths = [
    file,
    '/api/user/account/export?files=true',
    '/api/clients/contacts/export',
    '/api/live/events?models=clients.contact',
  ];
  expect(await cancelDownloads(client, paths, 300)).toEqual([200]);
  // The pools to the database and to S3 keep some.
  await expect
    .poll(() => handlesOf(server.child.pid), { timeout: 20_000 })
    .toEqual({ files: 0, sockets: expect.toSatisfy((count) => count < 45) });
  expect([(await client.get(file)).bytes.equals(BYTES), server.output()]).toEqual([
    true,
    expect.not.stringMatching(/Warning|"level":[45]0/),
  ]);
  return env;
}

describeWith('Linux', process.platform === 'linux' ? 'yes' : undefined, 'downloads from disk', () => {
  it('leave nothing open when they are cancelled', () => expectNoLeaks(process.execPath), 300_000);
});

describeWith('NEWEST_NODE', process.env.NEWEST_NODE, 'on the newest Node, downloads from disk', () => {
  it('leave nothing open when they are cancelled', () => expectNoLeaks(process.env.NEWEST_NODE), 300_000);
});

describeWith('SeaweedFS', weed, 'on SeaweedFS', () => {
  let s3;
  beforeAll(async () => void (s3 = await startSeaweed()), 300_000);
  afterAll(() => s3?.stop());

  it('downloads leave nothing open, and a backup lists more than one page of files', { timeout: 300_000 }, async () => {
    const env = await expectNoLeaks(process.execPath, s3.environment);
    const [storage, keys] = [await providerFor(s3.environment), Array.from({ length: 1100 }, (_, at) => `many/${at}`)];
    for (let at = 0; at < keys.length; at += 50)
      await Promise.all(keys.slice(at, at + 50).map((key) => storage.put(key, Readable.from([Buffer.from(key)]))));
    const listed = await Array.fromAsync(storage.list());
    expect([listed.length, listed.filter((key) => key.startsWith('many/')).sort()]).toEqual([1102, keys.toSorted()]);
    expect(await nexus(ROOT, ['backup', tempFolder()], env).ended).toMatchObject({
      code: 0,
      output: expect.stringContaining('and 1102 files'),
    });
  });
});

it('gives up on an S3 that hangs, at the start or part way, and counts that', async () => {
  const hanging = await startMock(({ url }, response) => url.includes('half') && response.writeHead(200).write('Half'));
  onTestFinished(hanging.close);
  const counted = [];
  measurements.on('storageError', ({ operation }) => counted.push(operation));
  const credentials = { S3_ACCESS_KEY_ID: 'tester', S3_SECRET_ACCESS_KEY: 'a secret' };
  const storage = await providerFor({ ...credentials, S3_BUCKET: 'files', S3_ENDPOINT: hanging.url });
  const calls = [
    storage.put('a', Readable.from([Buffer.from('x')])),
    storage.get('a'),
    storage.get('half').then(buffer),
    storage.delete('a'),
    Array.fromAsync(storage.list()),
  ];
  const reasons = (await Promise.allSettled(calls)).map(({ reason }) => reason?.message);
  expect(reasons).toEqual(calls.map(() => 'The file storage is not available. Try again shortly.'));
  expect(counted.sort()).toEqual(['delete', 'get', 'get', 'list', 'put']);
});
