import { describe, expect, it, onTestFinished } from 'vitest';
import { useApp } from '@tests/kit';
import { deviceOf } from '@tests/kit/device';
import { clock } from '@/lib/core/clock';
import { runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { HookSystem } from '@/lib/modules/hooks';
import { NOTES, vaultWith } from './vault.js';

const app = useApp();
const paths = (rows) => rows.map(({ path }) => path);
const later = (ms: number) => onTestFinished(clock.use(() => new Date(Date.now() + ms)));

describe('a path', () => {
  it('is one file’s alone, in any letter case or Unicode form', async () => {
    const { client, id, note } = await vaultWith(app, { 'a/Café.md': '', 'Other.md': '' });
    const create = async (path) => (await client.post(NOTES, { vaultId: id, path })).status;
    const rename = async (path) => (await client.post(note('Other.md', '/rename'), { path })).status;
    for (const attempt of [create, rename]) {
      for (const path of ['A/CAFÉ.md', 'a/Cafe\u0301.md', 'a/Café', 'a/Café.md/b.md'])
        expect(await attempt(path)).toBe(409);
      for (const path of ['../x.md', '/x.md', '', '.git/x.md', `${'a/'.repeat(40)}x.md`])
        expect(await attempt(path)).toBe(400);
    }
    expect((await client.patch(note('Other.md'), { path: 'New.md' })).body.error.fields.path).toMatch(/rename/);
    const raced = await Promise.all([create('Same.md'), create('same.md'), rename('SAME.md')]);
    expect(raced.filter((status) => status < 300)).toHaveLength(1);
  });

  it('is free while its note is in the trash', async () => {
    const { client, id, note, bodies, search } = await vaultWith(app, { 'A.md': 'first' });
    await client.post(note('A.md', '/trash'));
    expect(await search('first')).toEqual([]);
    await client.post(NOTES, { vaultId: id, path: 'A.md', body: 'second' });
    await client.post(note('A.md', '/restore'));
    expect([await bodies(), paths(await search('first'))]).toEqual([
      { 'A.md': 'second', 'A 1.md': 'first' },
      ['A 1.md'],
    ]);
  });
});

describe('a rename', () => {
  const VAULT = {
    'p/X.md': '[up](../Top.md)',
    'q/X.md': '',
    'Top.md': '[[p/X|X]] and [[q/X]]\r\n`[[p/X]]`',
    'p/Near.md': 'See [[x#Head]].',
  };

  it('rewrites the links that backlinks lists', async () => {
    const { client, note, ids, bodies } = await vaultWith(app, VAULT);
    const backlinks = async () => (await client.get(note('p/X.md', '/backlinks'))).body.data;
    expect(await backlinks()).toMatchObject([
      { id: ids['p/Near.md'], path: 'p/Near.md', contexts: [{ text: 'See [[x#Head]].' }] },
      { id: ids['Top.md'], path: 'Top.md' },
    ]);
    expect((await client.post(note('p/X.md', '/rename'), { path: 'Y $&.md' })).body.data.path).toBe('Y $&.md');
    expect(await bodies()).toEqual({
      'Y $&.md': '[up](Top.md)',
      'q/X.md': '',
      'Top.md': '[[Y $&|X]] and [[q/X]]\r\n`[[p/X]]`',
      'p/Near.md': 'See [[Y $&#Head]].',
    });
    await client.post(note('p/X.md', '/rename'), { path: 'y $&.md' });
    expect([(await bodies())['p/Near.md'], paths(await backlinks())]).toEqual([
      'See [[y $&#Head]].',
      ['p/Near.md', 'Top.md'],
    ]);
    expect((await client.get(note('q/X.md'))).body.data.version).toBe(1);
  });

  it('of a folder takes all in it along, but not into another', async () => {
    const { client, url, bodies } = await vaultWith(app, VAULT);
    const rename = async (from, to) => (await client.post(`${url}/rename-folder`, { from, to })).status;
    expect([await rename('p', 'Q'), await rename('p', 'p/in'), await rename('none', 'x')]).toEqual([409, 400, 404]);
    expect(await rename('p', 'r/s')).toBe(200);
    expect(await bodies()).toEqual({
      'r/s/X.md': '[up](../../Top.md)',
      'q/X.md': '',
      'Top.md': '[[r/s/X|X]] and [[q/X]]\r\n`[[p/X]]`',
      'r/s/Near.md': 'See [[x#Head]].',
    });
    await client.post(`${url}/trash-folder`, { path: 'r' });
    expect(Object.keys(await bodies()).sort()).toEqual(['Top.md', 'q/X.md']);
  });

  it('changes nothing if one link cannot be changed', async () => {
    const { client, note, bodies } = await vaultWith(app, VAULT);
    expect((await client.post(note('p/X.md', '/rename'), { path: 'C#.md' })).body.error.fields.path).toMatch(/no #/);
    onTestFinished(
      HookSystem.addFilter('notes.note.beforeUpdate', (_, { before }) => {
        if (before.path === 'Top.md') throw new Error('The last one fails.');
      }),
    );
    expect((await client.post(note('p/X.md', '/rename'), { path: 'Y.md' })).status).toBe(500);
    expect(await bodies()).toEqual(VAULT);
  });
});

describe('search', () => {
  it('ranks title over headings over body, and finds what people type', async () => {
    const { search } = await vaultWith(app, {
      'Body.md': `${'résumé '.repeat(50)}#work/hiring`,
      'Résumé.md': 'Nothing more',
      'Heading.md': '## The resume\n\n#workshop',
      'Scripts.md': '明日は東京都に行きます。 회의록을 Привет Straße',
      'Long.md': `${'😀 filler words\n'.repeat(5000)}The hidden Needle is here.`,
    });
    const expected = {
      resume: ['Résumé.md', 'Heading.md', 'Body.md'],
      'RÉS noth': ['Résumé.md'],
      '#work': ['Body.md'],
      ...Object.fromEntries(['東京', '京都に', '京', '회의', 'прив', 'strasse'].map((q) => [q, ['Scripts.md']])),
      ...Object.fromEntries(['esume', '東都', '', "' & !:* \\", '%'].map((q) => [q, []])),
    };
    for (const [q, found] of Object.entries(expected)) expect([q, paths(await search(q))]).toEqual([q, found]);
    expect(await search('needl')).toMatchObject([{ snippet: 'The hidden Needle is here.', marks: [[11, 16]] }]);
  });

  it('keeps to the team, in SQL too', async () => {
    const theirs = await vaultWith(app, { 'Secret.md': 'secret' });
    const { client } = await vaultWith(app);
    expect((await client.get('/api/notes/search?q=secret')).body.data).toEqual([]);
    for (const path of [
      `/api/notes/search?q=a&vaultId=${theirs.id}`,
      `${theirs.url}/export`,
      ...['/backlinks', '/versions'].map((rest) => theirs.note('Secret.md', rest)),
    ])
      expect((await client.get(path)).status).toBe(404);
    const query = `${theirs.client.team.id.slice(-4)}secret`;
    const seenBy = ({ actor }) =>
      runAs(
        actor,
        async () =>
          db.$queryRaw`SELECT 1 FROM notes_matching(${query}::tsquery, NULL) UNION ALL SELECT 1 FROM "NotesIndex"`,
      );
    expect([(await seenBy(theirs.client)).length, (await seenBy(client)).length]).toEqual([4, 0]);
  });
});

describe('a save', () => {
  const act = ({ writer }, id, base, body, more = {}) =>
    writer.act({ path: `/notes/notes/${id}/save`, body: { base, body }, title: 'Save', ...more });

  it('never names the same person on both sides', async () => {
    const { client, note, body } = await vaultWith(app, { 'A.md': 'one' });
    for (const text of ['first', 'second']) await client.post(note('A.md', '/save'), { base: 'one', body: text });
    expect(await body('A.md')).toBe(`<<<<<<< Saved\nfirst\n=======\nsecond\n>>>>>>> ${client.user.name}`);
  });

  it('from a device that was away for a day erases nothing', async () => {
    const base = 'one\r\ntwo\r\nthree\r\nfour\r\n';
    const { client, mate, note, ids, body } = await vaultWith(app, { 'A.md': base, 'B.md': 'b' });
    const away = await mate();
    const device = await deviceOf(away)();
    await device.sync();
    const first = await act(device, ids['A.md'], base, 'one\r\ntwo\r\nthree\r\nfour!\r\n');
    await act(device, ids['A.md'], 'one\r\ntwo\r\nthree\r\nfour!\r\n', 'one\r\nmine\r\nthree\r\nfour!\r\n', {
      replaces: { id: first, keeping: ['base'] },
    });
    await act(device, ids['B.md'], 'b', 'b, edited');
    expect(device.replica.outbox).toHaveLength(2);

    await client.patch(note('A.md'), { body: 'zero\r\none\r\ntheirs\r\nthree\r\nfour\r\n' });
    await client.post(note('A.md', '/rename'), { path: 'Moved.md' });
    await client.post(note('B.md', '/trash'));
    later(86_400_000);
    await device.sync();
    const merged = await body('A.md');
    expect(merged).toBe(
      `zero\r\none\r\n<<<<<<< ${client.user.name}\r\ntheirs\r\n=======\r\nmine\r\n>>>>>>> ${away.user.name}\r\nthree\r\nfour!\r\n`,
    );
    expect(device.replica.rows('notes.note').toSorted((a, b) => a.path.localeCompare(b.path))).toMatchObject([
      { path: 'B.md', body: 'b, edited', trashedAt: null },
      { path: 'Moved.md', body: merged },
    ]);
  });

  it('beside many others keeps every line', async () => {
    const lines = Array.from({ length: 8 }, (_, n) => `line ${n}`);
    const base = lines.join('\n');
    const { client, note, body, mate } = await vaultWith(app, { 'A.md': base });
    await Promise.all(
      lines.map((line) => client.post(note('A.md', '/save'), { base, body: base.replace(line, `${line}!`) })),
    );
    expect(await body('A.md')).toBe(`${lines.join('!\n')}!`);
    expect((await (await mate('viewer')).post(note('A.md', '/save'), { base, body: 'x' })).status).toBe(403);
  });

  it('makes a note again that was deleted for good', async () => {
    const { client, id, note, bodies } = await vaultWith(app, { 'A.md': 'old' });
    await client.delete(note('A.md'));
    await client.post(note('A.md', '/save'), { base: 'old', body: 'new', vaultId: id, path: 'A.md' });
    expect(await bodies()).toEqual({ 'A.md': 'new' });
  });

  it('takes 5 MiB and no more, and lists end early', async () => {
    const full = `${'.'.repeat(5 * 2 ** 20 - 5)} last`;
    const { client, id, note, search } = await vaultWith(app, {
      'A.md': full,
      'B.md': full,
      'C.md': full,
      'D.md': full,
    });
    expect((await client.post(NOTES, { vaultId: id, path: 'E.md', body: `é${full.slice(1)}` })).status).toBe(413);
    expect((await client.post(note('A.md', '/save'), { base: full, body: `é${full.slice(2)}` })).status).toBe(200);
    expect(await search('last')).toHaveLength(4);
    const { data, meta } = (await client.get(`${NOTES}?orderBy=path`)).body;
    expect(paths(data)).toEqual(['A.md', 'B.md', 'C.md']);
    expect(paths((await client.get(`${NOTES}?orderBy=path&cursor=${meta.nextCursor}`)).body.data)).toEqual(['D.md']);
    expect((await client.get(`${NOTES}?select=path`)).body.data).toHaveLength(4);
  });
});

it('keeps a version for each sitting, author and checkpoint, and restores one', async () => {
  const { client, id, mate, note, body } = await vaultWith(app, { 'A.md': '0' });
  const other = await mate();
  const save = async (who, text) => who.post(note('A.md', '/save'), { base: await body('A.md'), body: text });
  await save(client, '1');
  await save(client, '2');
  await client.post('/api/notes/checkpoints', { vaultId: id, name: 'Draft' });
  await save(client, '3');
  await save(other, '4');
  later(6 * 60_000);
  await save(other, '5');

  const list = async () => (await client.get(note('A.md', '/versions'))).body.data;
  const versions = await Promise.all(
    (await list()).map(async (one) => (await client.get(note('A.md', `/versions/${one.id}`))).body.data),
  );
  expect(versions.map((one) => [one.previousBody, one.body, one.author, ...one.checkpoints])).toEqual([
    ['4', '5', other.user.name],
    ['3', '4', other.user.name],
    ['2', '3', client.user.name],
    ['0', '2', client.user.name, 'Draft'],
    ['', '0', client.user.name],
  ]);
  await client.post(note('A.md', `/versions/${versions[3].id}/restore`));
  expect([await body('A.md'), (await list()).length]).toEqual(['2', 6]);
  expect((await client.get(note('A.md', '/history'))).body.data.map(({ action }) => action)).toEqual(['created']);
});
