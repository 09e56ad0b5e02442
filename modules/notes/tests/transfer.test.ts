import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { ended, useApp, useWorker } from '@tests/kit';
import { tempFolder, writeFiles } from '@tests/kit/files';
import { findProgram } from '@tests/kit/find-program';
import { describeWith } from '@tests/kit/processes';
import { NOTES, vaultWith } from './vault.js';

const app = useApp();
useWorker();

const zipOf = (files) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([path, bytes]) => [path, Buffer.from(bytes)]))));
const filesIn = (zip) =>
  Object.fromEntries(Object.entries(unzipSync(zip)).map(([path, bytes]) => [path, Buffer.from(bytes)]));
const exported = async ({ client, url }) => filesIn((await client.get(`${url}/export`)).bytes);

async function imported({ client, url }, zip) {
  const { body } = await client.with({ 'content-type': 'application/zip' }).post(`${url}/import`, zip);
  const { result, error } = await ended({ id: body.data.jobId });
  return error ?? result;
}

const FILES = {
  'CRLF.md': Buffer.from('# One\r\n\r\ntwo  \r\nmixed\nold Mac\r'),
  'BOM.md': Buffer.from('\uFEFFNo final newline'),
  'Empty.md': Buffer.from(''),
  'Blank.MD': Buffer.from('  \n\t'),
  '日本語/メモ 😀.md': Buffer.from('東京 שלום e\u0301 ![[p.png]]\n'),
  'Cafe\u0301/ spaced .md': Buffer.from('Its name is in NFD.\n'),
  'Wide.md': Buffer.from('\uFEFFGrüße [[BOM]]\r\n', 'utf16le'),
  'Windows.md': Buffer.from('\x93caf\xe9\x94 \x80\r\n', 'latin1'),
  'Binary.md': Buffer.from([0, 0, 0, 1, 255]),
  'pictures/p.png': randomBytes(70_000),
  'pictures/empty.txt': Buffer.from(''),
  '.obsidian/app.json': Buffer.from('{}'),
  'Nothing here/': Buffer.from(''),
};

it('gives back every byte that it was given', async () => {
  const vault = await vaultWith(app);
  expect(await imported(vault, zipOf(FILES))).toMatchObject({ notes: 8, attachments: 4, skipped: 0 });
  expect(await exported(vault)).toEqual(FILES);
  expect(await vault.bodies()).toMatchObject({ 'Wide.md': 'Grüße [[BOM]]\r\n', 'Windows.md': '“café” €\r\n' });
  expect(await imported(vault, zipOf(FILES))).toMatchObject({ notes: 0, attachments: 0, unchanged: 12 });

  const [{ id }] = await vault.search('cafe');
  const send = (rest, body?) => vault.client.post(`${NOTES}/${id}/${rest}`, body);
  await send('rename', { path: 'Moved.md' });
  await send('save', { base: '“café” €\r\n', body: '“café” €\r\n' });
  expect((await exported(vault))['Moved.md']).toEqual(FILES['Windows.md']);
  await send('save', { base: '“café” €\r\n', body: '“café” $\r\n' });
  expect((await exported(vault))['Moved.md']).toEqual(Buffer.from('“café” $\r\n'));
  await send(`versions/${(await vault.client.get(`${NOTES}/${id}/versions`)).body.data.at(-1).id}/restore`);
  expect((await exported(vault))['Moved.md']).toEqual(FILES['Windows.md']);
});

it('reads a zip as Finder and Windows make it, and changes no note that is there', async () => {
  const vault = await vaultWith(app, { 'A.md': 'mine' });
  const zip = { 'V/.obsidian/app.json': '{}', 'V/a.md': 'theirs', 'V\\sub\\B.md': 'b', '__MACOSX/V/._a.md': 'x' };
  expect((await imported(vault, zipOf(zip))).remarks).toMatchObject([{ path: 'a.md', skipped: false }]);
  expect(await vault.bodies()).toEqual({ 'A.md': 'mine', 'a 1.md': 'theirs', 'sub/B.md': 'b' });
});

it('leaves out, and reports, what would not lie inside the vault', async () => {
  const vault = await vaultWith(app);
  const outside = [
    '../up.md',
    'a/../../up.md',
    '/root.md',
    'C:\\drive.md',
    '..\\up.md',
    '.git/config',
    'Fine.md/in.md',
  ];
  const zip = zipSync({
    ...Object.fromEntries(['Fine.md', ...outside].map((path) => [path, Buffer.from('x')])),
    'link.md': [Buffer.from('Fine.md'), { os: 3, attrs: 0o120777 << 16 }],
  });
  const report = await imported(vault, Buffer.from(zip));
  expect([report.skipped, report.remarks.length, Object.keys(await exported(vault))]).toEqual([8, 8, ['Fine.md']]);
});

it('says why it cannot read a zip', async () => {
  const vault = await vaultWith(app);
  const zip = zipOf({ 'A.md': 'a'.repeat(1000) });
  // The directory's entry has the flags at 8, and the unpacked size at 24.
  const altered = (at, value) => {
    const copy = Buffer.from(zip);
    copy.writeUInt32LE(value, copy.indexOf('PK\x01\x02') + at);
    return copy;
  };
  expect(await imported(vault, Buffer.from('# A note'))).toMatch(/no zip/);
  expect(await imported(vault, zip.subarray(0, -10))).toMatch(/cut short/);
  expect(await imported(vault, altered(24, 3 * 2 ** 30))).toMatch(/unpacks to 3 GB. The limit is 2 GB/);
  expect(await imported(vault, altered(8, 0x80001))).toMatch(/password/);
  expect((await imported(vault, altered(24, 10))).remarks).toMatchObject([{ text: 'It is damaged in the zip.' }]);
  const crowded = Buffer.from(zip);
  crowded.writeUInt16LE(50_001, crowded.length - 12);
  expect(await imported(vault, crowded)).toMatch(/The limit is 50000/);
  expect(await vault.bodies()).toEqual({});
});

describeWith('git', findProgram(['git']), 'the real git', () => {
  async function cloned({ client, url }) {
    const { result } = await ended({ id: (await client.post(`${url}/export-git`)).body.data.jobId });
    const cwd = tempFolder();
    writeFiles(cwd, filesIn((await client.get(`/api/files/${result.id}`)).bytes));
    return (...args) =>
      execFileSync('git', ['-c', 'core.quotePath=off', '-c', 'core.autocrlf=false', ...args], { cwd });
  }

  it('finds an export sound, with its history and tags', async () => {
    const vault = await vaultWith(app, { 'A.md': 'one\n', 'B.md': '[[A]]\n' });
    const [{ client, note }, other] = [vault, await vault.mate()];
    await client.post('/api/notes/checkpoints', { vaultId: vault.id, name: 'First draft: ready?' });
    await other.post(note('A.md', '/save'), { base: 'one\n', body: 'two\n' });
    await client.post(note('A.md', '/rename'), { path: 'a/C.md' });
    await client.post(note('B.md', '/trash'));
    await imported(vault, zipOf(FILES));

    const git = await cloned(vault);
    expect(String(git('fsck', '--strict', '--full')) + String(git('status', '--porcelain'))).toBe('');
    const [me, them] = [client.user.name, other.user.name];
    expect(
      String(git('log', '--reverse', '--format=%an: %s'))
        .trim()
        .split('\n'),
    ).toEqual([
      'Notes: Create the vault',
      `${me}: Add A.md`,
      `${me}: Add B.md`,
      `${them}: Edit A.md`,
      `${me}: Rename A.md to a/C.md`,
      `${me}: Delete B.md`,
      `${me}: Change 12 files`,
    ]);
    expect(String(git('show', 'First-draft-ready:A.md', 'HEAD~2:B.md'))).toBe('one\n[[C]]\n');
    for (const path of ['CRLF.md', 'Wide.md', 'pictures/p.png'])
      expect(git('show', `HEAD:${path}`)).toEqual(FILES[path]);
  });

  it('finds names in order that JavaScript would sort otherwise', async () => {
    const git = await cloned(
      await vaultWith(app, { '😀.md': '1', '！.md': '2', 'a/b.md': '3', 'a.md': '4', 'a0.md': '5' }),
    );
    expect(String(git('fsck', '--strict', '--full'))).toBe('');
    expect(String(git('ls-tree', '-r', '--name-only', 'HEAD'))).toBe('a.md\na/b.md\na0.md\n！.md\n😀.md\n');
  });
});
