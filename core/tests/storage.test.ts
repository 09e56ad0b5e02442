import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import S3rver from 's3rver';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { tempFolder } from '@tests/kit/files';
import { platform, setPlatform } from '@/lib/core/platform';
import { parseSettings } from '@/lib/core/settings';
import { getStorageProvider, type StorageProvider } from '@/lib/core/storage';

const s3 = new S3rver({
  address: '127.0.0.1',
  port: 0,
  silent: true,
  directory: tempFolder(),
  configureBuckets: [{ name: 'files' }],
});
let port: number;
beforeAll(async () => void ({ port } = await s3.run()));
afterAll(() => s3.close());

function providerFor(environment) {
  setPlatform({ settings: parseSettings(tempFolder(), environment), secret: '', modules: [], products: [] });
  return getStorageProvider();
}

const credentials = { S3_ACCESS_KEY_ID: 'S3RVER', S3_SECRET_ACCESS_KEY: 'S3RVER' };

describe.each([
  ['LocalStorage', () => ({})],
  ['S3Storage', () => ({ ...credentials, S3_BUCKET: 'files', S3_ENDPOINT: `http://127.0.0.1:${port}` })],
])('%s', (name, environment) => {
  let storage: StorageProvider;
  beforeAll(async () => void (storage = await providerFor(environment())));
  const read = async (key) => buffer((await storage.get(key))!);

  it('is what the settings choose', async () => {
    await storage.put('chosen', Readable.from([Buffer.from('x')]));
    expect(existsSync(path.join(platform().settings.dataDir, 'files/chosen'))).toBe(name === 'LocalStorage');
  });

  it('serves another reader while sixty have paused, and those again afterwards', async () => {
    const bytes = randomBytes(2 ** 20);
    await storage.put('large', Readable.from([bytes]));
    const paused = await Promise.all(Array.from({ length: 60 }, () => storage.get('large')));
    expect([(await read('large')).equals(bytes), (await buffer(paused[0])).equals(bytes)]).toEqual([true, true]);
    for (const stream of paused) stream.destroy();
  });

  // The last is sent to S3 in parts.
  it.each([0, 1, 11 * 2 ** 20])('gives back %i bytes', async (size) => {
    const bytes = randomBytes(size);
    await storage.put(`a/${size}`, Readable.from([bytes.subarray(0, 9), bytes.subarray(9)]));
    expect((await read(`a/${size}`)).equals(bytes)).toBe(true);
  });

  it('replaces and deletes, twice too', async () => {
    for (const text of ['old', 'new']) await storage.put('b', Readable.from([Buffer.from(text)]));
    expect(String(await read('b'))).toBe('new');
    await storage.delete('b');
    await storage.delete('b');
    expect(await storage.get('b')).toBeUndefined();
  });

  it('keeps nothing of a body that fails', async () => {
    async function* failing() {
      yield Buffer.from('half');
      throw new Error('Broke off');
    }
    await expect(storage.put('c', failing())).rejects.toThrow('Broke off');
    expect(await storage.get('c')).toBeUndefined();
  });

  it.each(['../d', '/d', 'a//d', ''])('refuses the key %j', async (key) => {
    await expect(storage.get(key)).rejects.toThrow('no storage key');
  });
});

it('names what is missing for S3', async () => {
  await expect(providerFor({ S3_BUCKET: 'files' })).rejects.toThrow('S3_ACCESS_KEY_ID is needed');
});
