import { chmodSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { binaryFolder } from '@/lib/database/embedded/binaries';
import { openCluster } from '@/lib/database/embedded/cluster';
import { tempFolder, writeFiles } from '@tests/kit/files';
import { createDatabase, sql, startEmbedded } from '@tests/kit/templates';

function installation(version, programs = ['initdb', 'postgres']) {
  const folder = path.join(tempFolder(), 'bin');
  mkdirSync(folder);
  chmodSync(path.dirname(folder), 0o755);
  for (const name of programs) {
    writeFileSync(path.join(folder, name), `#!/bin/sh\necho '${name} (PostgreSQL) ${version}'`, { mode: 0o755 });
  }
  return folder;
}

async function withServer(dataDir, work) {
  const server = await startEmbedded(dataDir, { fsync: 'off' });
  try {
    return await work(server.url);
  } finally {
    await server.stop();
  }
}

function dataOf(version) {
  const dataDir = tempFolder();
  writeFiles(dataDir, { 'postgres/data/PG_VERSION': `${version}\n` });
  return dataDir;
}

it('takes the machine’s newest build from 15 up for new data, and the version that made it for old', () => {
  const [old, fifteen, seventeen] = ['14.9', '15.18 (Debian 15.18-1)', '17.2'].map((version) => installation(version));
  const folders = [old, fifteen, installation('18.1', ['initdb']), installation('19beta1'), '', seventeen];
  expect([binaryFolder(tempFolder(), folders), binaryFolder(dataOf(15), folders)]).toEqual([seventeen, fifteen]);
  for (const packaged of [binaryFolder(tempFolder(), [old]), binaryFolder(dataOf(18), folders)])
    expect(packaged).toMatch(/native.bin$/);
  expect(() => binaryFolder(dataOf(16), folders)).toThrow('was made by PostgreSQL 16, which is not on this machine');
});

it("opens one build's data with another, and rebuilds indexes once when the order of text changes", async () => {
  const dataDir = tempFolder();
  openCluster(dataDir, binaryFolder(dataDir, []));
  const indexFile = async (url) => (await sql(url, `SELECT pg_relation_filenode('words_pkey') AS id`))[0].id;
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv('PATH', '');
  const first = await withServer(dataDir, async (url) => {
    await sql(url, `CREATE TABLE words (word text PRIMARY KEY); INSERT INTO words VALUES ('Zoë'), ('émile')`);
    await sql(url, `UPDATE pg_database SET datcollversion = '1.0' WHERE datallowconn`);
    return indexFile(url);
  });
  vi.unstubAllEnvs();

  const second = await withServer(dataDir, async (url) => {
    expect(await sql(url, 'SELECT word FROM words ORDER BY word')).toEqual([{ word: 'émile' }, { word: 'Zoë' }]);
    // PostgreSQL refuses to copy a template whose order is out of date.
    await createDatabase(url, 'another');
    return indexFile(url);
  });
  expect(second).not.toBe(first);
  expect(await withServer(dataDir, indexFile)).toBe(second);
});
