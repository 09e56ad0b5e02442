import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { installedFolder } from '@/lib/database/embedded/installed';
import { tempFolder } from '@tests/kit/files';
import { createDatabase, sql, startEmbedded } from '@tests/kit/templates';

function installation(version, programs = ['initdb', 'postgres']) {
  const folder = path.join(tempFolder(), 'bin');
  mkdirSync(folder);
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

it('takes the first whole installation that can open the data folder', () => {
  const wanted = installation('18.2 (Debian 18.2-1)');
  const folders = [installation('15.18'), installation('19.0'), installation('18.1', ['initdb']), '', wanted];
  expect(installedFolder([...folders, installation('18.6')].join(path.delimiter))).toBe(wanted);
});

it("opens the packaged build's data with the machine's, and rebuilds indexes once when the order of text changes", async () => {
  const dataDir = tempFolder();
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
