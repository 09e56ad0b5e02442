import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeNote } from '../src/domain/decode-note.js';
import { applyEdits, fineEditsBetween, linesOf } from '../src/domain/edits.js';
import { fromEditable, toEditable } from '../src/domain/endings.js';
import { spell } from '../src/domain/links.js';
import { conflictsIn, merge } from '../src/domain/three-way-merge.js';
import { bare, folderOf, keyOf, nameOf, pathFault, relativeTo } from '../src/domain/paths.js';
import { Relinker, Unlinkable } from '../src/domain/relinker.js';
import { Resolver } from '../src/domain/link-resolver.js';
import { countWords, scan } from '../src/domain/scan.js';
import { atOnce } from '../src/domain/steps.js';

const filesAt = (paths: string[]) => paths.map((path) => ({ id: path, path }));

describe('links', () => {
  it.each([
    ['[[A]] [[f/B|alias]] [[C#Head]] ![[d.png]] [[ E ]]', ['A', 'f/B', 'C', 'd.png', 'E']],
    ['| x |\n| - |\n| [[A\\|alias]] |', ['A']],
    ["---\nup: \"[[A]]\"\nall:\n  - [[B]]\n  - '[[It''s]]'\n---\n", ['A', 'B', "It's"]],
    ['\uFEFF---\r\nup: "[[A]]"\r\n---\r\n[[B]]\r\n', ['A', 'B']],
    ['[a](../A%20b.md#h) [b](<B c.md>) ![c](p.png "t") [d](100%.md)', ['../A b.md', 'B c.md', 'p.png', '100%.md']],
    ['[a][r]\n\n[r]: A.md\n[^1]: word', ['A.md']],
    ['[a](https://example.com/A.md) <https://example.com> [m](mailto:a@example.com)', []],
    ['`[[A]]` ``a ` [[B]]``\n\n```\n[[C]]\n```\n\n~~~\n[[D]]\n~~~\n\n    [[E]]\n\n\\[[F]]', []],
    ['> ```\n> [[A]]\n> ```\n\n- a\n\t- [[B]]\n\n```\n[[C]]', ['B']],
    ['---\rup: "[[A]]"\r---\r```\r[[B]]\r```', ['A']],
    ['```\r\n[[A]]\r\n```\r\n[[B]]', ['B']],
  ])('in %j are %j', (text, targets) => {
    expect(scan(text).links.map(({ target }) => target)).toEqual(targets);
  });

  it.each([
    ['[[plan]]', 'x/N.md', 'Plan.md'],
    ['[[a/PLAN]]', 'N.md', 'a/Plan.md'],
    ['[[Log]]', 'b/N.md', 'b/deep/Log.md'],
    ['[[Log]]', 'N.md', 'a/Log.md'],
    ['[[deep/Log.md]]', 'N.md', 'b/deep/Log.md'],
    ['[[Cafe\u0301]]', 'N.md', 'Café.md'],
    ['[[v1.2]]', 'N.md', 'v1.2.md'],
    ['![[P.PNG]]', 'N.md', 'a/p.png'],
    ['[[#Head]]', 'Plan.md', 'Plan.md'],
    ['[x](Plan.md)', 'a/N.md', 'a/Plan.md'],
    ['[x](../Plan.md)', 'a/N.md', 'Plan.md'],
    ['[x](../../Plan.md)', 'a/N.md', undefined],
    ['[[lan]]', 'N.md', undefined],
  ])('%s in %s leads to %s', (text, source, path) => {
    const files = filesAt(['Plan.md', 'a/Plan.md', 'a/Log.md', 'b/deep/Log.md', 'Café.md', 'v1.2.md', 'a/p.png']);
    expect(new Resolver(files).resolve(scan(text).links[0], source)?.path).toBe(path);
  });

  it.each(['\n', '\r\n', '\r'])('stand beside tags, headings and words, with %j between lines', (ending) => {
    const text = '---\ntags: [one, two/b]\n---\n# Top #\n#three a#b #12 `#no` 東京 -\n\nUnder\n---\n';
    expect(scan(text.replaceAll('\n', ending))).toMatchObject({
      tags: ['one', 'two/b', 'three'],
      headings: [
        { level: 1, text: 'Top' },
        { level: 2, text: 'Under' },
      ],
    });
    expect(atOnce(countWords(text))).toBe(8);
  });
});

describe('a rename', () => {
  const rewritten = (body: string, from: string, to: string, others: string[] = []) => {
    const files = filesAt([...new Set(['a/Source.md', from, ...others])]);
    return new Relinker(files, new Map([[from, to]])).rewrite(files[0], body);
  };

  it.each([
    ['[[X|X]] [[x#X|X]] X `[[X]]`', 'X.md', 'Y.md', '[[Y|X]] [[Y#X|X]] X `[[X]]`'],
    ['[[X]] [x](../X.md)', 'X.md', 'a) $& $1.md', '[[a) $& $1]] [x](../a%29%20$&%20$1.md)'],
    ['[[a) $&]] [x](<../a) $&.md>)', 'a) $&.md', 'Y z.md', '[[Y z]] [x](<../Y z.md>)'],
    ['[[v1.2]] [[v1.2.md]] [[v102]]', 'v1.2.md', 'v1.3.md', '[[v1.3]] [[v1.3.md]] [[v102]]'],
    ['| a |\r\n| - |\r\n| [[X\\|X]] |', 'X.md', 'Y.md', '| a |\r\n| - |\r\n| [[Y\\|X]] |'],
    ['[[plan]] [[Plan]]', 'plan.md', 'Plan.md', '[[Plan]] [[Plan]]'],
    ['[[X]] [[b/X]]', 'b/X.md', 'c/X.md', '[[X]] [[c/X]]'],
    ["---\na: '[[X]]'\n---\n", 'X.md', "It's.md", "---\na: '[[It''s]]'\n---\n"],
    ['![[p.png|200]] ![](p.png)', 'a/p.png', 'q.png', '![[q.png|200]] ![](../q.png)'],
  ])('turns %j, for %s to %s, into %j', (body, from, to, expected) => {
    expect(rewritten(body, from, to)).toBe(expected);
  });

  it('tells two notes of one name apart', () => {
    expect(rewritten('[[b/X]] [[c/X]]', 'b/X.md', 'b/Y.md', ['c/X.md'])).toBe('[[b/Y]] [[c/X]]');
    expect(rewritten('[[X]] [[Y]]', 'Y.md', 'X.md', ['c/X.md'])).toBe('[[c/X]] [[X]]');
  });

  it('of the note itself keeps its relative links right', () => {
    expect(rewritten('[t](T.md) [[T]]', 'a/Source.md', 'b/c/Source.md', ['a/T.md'])).toBe('[t](../../a/T.md) [[T]]');
  });

  it('is refused where no link could say the name', () => {
    for (const name of ['C#.md', 'a|b.md']) expect(() => rewritten('[[X]]', 'X.md', name)).toThrow(Unlinkable);
  });

  it('leaves every link leading to the same file, and all else as it was', () => {
    const folder = fc.array(fc.constantFrom('a', 'B', 'c d', 'é'), { maxLength: 2 });
    const name = fc.constantFrom(
      'X',
      'x',
      'Y',
      'a) (b',
      '$&',
      'v1.2',
      "It's",
      'e\u0301',
      'é',
      '東京',
      '50%',
      'X.md',
      'p.png',
    );
    const path = fc
      .tuple(folder, name)
      .map(([names, last]) => [...names, last === 'p.png' ? last : `${last}.md`].join('/'));
    const styles = [
      (to) => `[[${bare(nameOf(to))}]]`,
      (to) => `[[${bare(to)}|${bare(nameOf(to))}]]`,
      (to) => `![[${to.toUpperCase()}#Head]]`,
      (to) => `| h |\n| - |\n| [[${bare(to).normalize('NFD')}\\|x]] |`,
      (to, from) => `[x](${spell(relativeTo(folderOf(from), to), 'url')})`,
      (to) => `[x](<${spell(to, 'angled')}>)`,
      (to) => `\`[[${to}]]\``,
    ];
    const prose = (text) =>
      applyEdits(
        text,
        scan(text).links.map(({ from, to }) => ({ from, to, insert: '' })),
      );
    let changed = 0;
    const holds = (paths, count, links) => {
      // The first are the files, and the rest are where some of them move.
      const files = filesAt(paths.slice(count));
      const moves = new Map(paths.slice(0, count).map((to, at) => [files[at].id, to]));
      const moved = files.map(({ id }) => ({ id, path: moves.get(id) ?? id }));
      const relinker = new Relinker(files, moves);
      for (const [at, note] of files.entries()) {
        const body = links.map(([style, to]) => style(files[to % files.length].path, note.path)).join('\n\n');
        const after = relinker.rewrite(note, body);
        const was = scan(body).links.map((link) => new Resolver(files).resolve(link, note.path)?.id);
        const now = scan(after).links.map((link, n) => was[n] && new Resolver(moved).resolve(link, moved[at].path)?.id);
        expect([now, prose(after)]).toEqual([was, prose(body)]);
        changed += Number(after !== body);
      }
    };
    fc.assert(
      fc.property(
        fc.uniqueArray(path, { selector: keyOf, minLength: 6, maxLength: 9 }),
        fc.integer({ min: 1, max: 3 }),
        fc.array(fc.tuple(fc.constantFrom(...styles), fc.nat(8)), { minLength: 3 }),
        holds,
      ),
      { seed: 7, numRuns: 300 },
    );
    expect(changed).toBeGreaterThan(500);
  });
});

describe('text', () => {
  const lines = fc.array(fc.tuple(fc.constantFrom('', 'a', 'b', 'c d'), fc.constantFrom('\n', '\r\n', '\r')));
  const text = fc
    .tuple(fc.constantFrom('', '\uFEFF'), lines, fc.constantFrom('', 'end'))
    .map((parts) => parts.flat(2).join(''));

  it('comes back from the editor as it was, but for the line that was edited', () => {
    const holds = (body, where) => {
      const plain = toEditable(body);
      expect(fromEditable(plain, body)).toBe(body);
      const at = where % (plain.length + 1);
      const saved = fromEditable(`${plain.slice(0, at)}!${plain.slice(at)}`, body);
      expect(saved.replace('!', '')).toBe(body);
    };
    fc.assert(fc.property(text, fc.nat(), holds), { seed: 7, numRuns: 500 });
    expect(fromEditable('a\nnew\nb', 'a\r\nb')).toBe('a\r\nnew\r\nb');
  });

  it('is turned into any other by the edits between them', () => {
    const holds = (a, b) => applyEdits(a, fineEditsBetween(a, b)) === b;
    expect(fc.check(fc.property(text, text, holds), { seed: 7 }).counterexample).toBeNull();
  });

  const names = { theirs: 'Ada', mine: 'Bob' };
  it.each([
    ['a\nb\nc', 'A\nb\nc', 'a\nb\nC', 'A\nb\nC'],
    ['a\r\nb\r\n', 'A\r\nb\r\n', 'a\r\nB\r\n', 'A\r\nB\r\n'],
    ['one two three', 'ONE two three', 'one two THREE', 'ONE two THREE'],
    ['a', 'a\nb', 'a\nc', 'a\nb\nc'],
    ['a\nb', 'a\nB', 'a\nB', 'a\nB'],
    ['a\nb\nc', 'a\nX\nc', 'a\nY\nc', 'a\n<<<<<<< Ada\nX\n=======\nY\n>>>>>>> Bob\nc'],
    ['a\nb\nc', 'a\nc', 'a\nY\nc', 'a\n<<<<<<< Ada\n=======\nY\n>>>>>>> Bob\nc'],
  ])('%j, changed to %j and to %j, merges as %j', (base, theirs, mine, merged) => {
    expect(merge({ base, theirs, mine }, names)).toEqual({ text: merged, conflicts: conflictsIn(merged).length });
  });

  it('loses in a merge nothing that either side wrote', () => {
    const steps = fc.array(fc.constantFrom('keep', 'keep', 'drop', 'change', 'add'), { minLength: 8, maxLength: 8 });
    const version = (todo, who) =>
      todo
        .map(
          (step, n) => ({ keep: `line${n}\n`, drop: '', change: `${who}${n}\n`, add: `line${n}\n${who}${n}\n` })[step],
        )
        .join('');
    const holds = (ada, bob) => {
      const [base, theirs, mine] = [version(Array(8).fill('keep'), ''), version(ada, 'ada'), version(bob, 'bob')];
      const wanted = linesOf(theirs + mine).filter(
        (line) => !line.startsWith('line') || (theirs.includes(line) && mine.includes(line)),
      );
      const merged = `${merge({ base, theirs, mine }, names).text}\n`;
      expect(wanted.filter((line) => !merged.includes(line))).toEqual([]);
    };
    fc.assert(fc.property(steps, steps, holds), { seed: 7, numRuns: 500 });
  });

  it.each([
    ['UTF-8', Buffer.from('\uFEFFcafé €'), '\uFEFFcafé €'],
    ['UTF-16', Buffer.from('\uFEFFcafé €', 'utf16le'), 'café €'],
    ['UTF-16, big end first', Buffer.from('\uFEFFcafé €', 'utf16le').swap16(), 'café €'],
    ['UTF-16 with no mark', Buffer.from('café €', 'utf16le'), 'café €'],
    ['Windows-1252', Buffer.from('\x93caf\xe9\x94 \x80', 'latin1'), '“café” €'],
    ['no text', Buffer.from([137, 80, 78, 71, 0, 0, 0, 13, 1]), undefined],
  ])('is read from %s', (_, bytes, body) => {
    expect(decodeNote(bytes)?.body).toBe(body);
  });
});

it.each([
  '../a.md',
  'a/../../b.md',
  '/a.md',
  'a//b.md',
  'C:/a.md',
  'a\\b.md',
  '.GIT/a.md',
  'git~1/a',
  'a\n.md',
  'é'.repeat(128),
])('refuses the path %j', (path) => expect(pathFault(path)).toEqual(expect.any(String)));
