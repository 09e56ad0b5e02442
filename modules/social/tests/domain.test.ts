import fc from 'fast-check';
import { expect, it } from 'vitest';
import { domainName } from '../src/domain/domains.js';
import { extended, refreshed, revealed, waitingIn } from '../src/domain/streams.js';
import { handlesIn, hashtagsIn, lengthOf, toHtml } from '../src/domain/text.js';

it.each([
  ['👨‍👩‍👧‍👦🇩🇪e\u0301', 3],
  ['a\r\nb', 3],
  [`a${'\u0301'.repeat(399)}`, 10],
])('counts %j as %i', (text, length) => {
  expect(lengthOf(text)).toBe(length);
});

it.each([
  ['@Ada, (@bob@Example.org). @c@127.0.0.1:80!', ['ada', 'bob@example.org', 'c@127.0.0.1:80'], []],
  ['mail@example.org https://example.org/@a#b a#b', [], []],
  ['#Café #cafe\u0301 ＃東京 #2027 #a_1.', [], ['café', '東京', 'a_1']],
])('finds in %j the people %j and the tags %j', (text, people, tags) => {
  expect([handlesIn(text), hashtagsIn(text)]).toEqual([people, tags]);
});

it('links an address without the punctuation after it', () => {
  expect(toHtml('(https://example.org/a_(b)).')).toMatch(
    /^<p>\(<a href="https:\/\/example.org\/a_\(b\)" .*<\/a>\)\.<\/p>$/,
  );
});

it('keeps any text as text', () => {
  const part = fc.constantFrom(
    '<b>',
    '"',
    "'",
    '&amp;',
    ' ',
    '@a',
    '#t',
    'https://e.org/',
    'javascript:',
    'onclick=',
    ')',
    '東',
  );
  const holds = (parts) => {
    const text = parts.join('');
    const inner = toHtml(text).replace(
      /<\/?p>|<\/a>|<a href="(https?:\/)?\/[^"<>]*"( (class|rel|target)="[\w -]*")*>/g,
      '',
    );
    return !/[<>"']/.test(inner) && inner.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)) === text;
  };
  expect(fc.check(fc.property(fc.array(part), holds), { seed: 8, numRuns: 500 }).counterexample).toBeNull();
});

it.each([' Spam.Example ', 'https://spam.example/about', '*.spam.example', '@a@spam.example', 'spam.example.'])(
  'reads the domain in %j',
  (given) => {
    expect(domainName(given)).toBe('spam.example');
  },
);

it('shows a stream with no gap and nothing twice, and nothing new until asked', () => {
  const step = fc.oneof(fc.integer({ min: 1, max: 6 }), fc.constantFrom('refresh', 'refresh', 'reveal', 'more'));
  const holds = (steps) => {
    const server = [{ cursor: '1000' }];
    const page = (after = '9') => {
      const rest = server.filter(({ cursor }) => cursor < after);
      return { entries: rest.slice(0, 4), more: rest.length > 4 };
    };
    let stream = refreshed(undefined, page());
    for (const one of steps) {
      const [top, last] = [stream.shown.entries[0].cursor, stream.shown.entries.at(-1).cursor];
      if (one === 'refresh') stream = refreshed(stream, page());
      else if (one === 'reveal') stream = revealed(stream);
      else if (one === 'more') stream = extended(stream, last, page(last));
      else for (let n = 0; n < one; n++) server.unshift({ cursor: String(1000 + server.length) });
      const { entries, more } = stream.shown;
      const from = server.indexOf(entries[0]);
      expect([entries, more]).toEqual([
        server.slice(from, from + entries.length),
        from + entries.length < server.length,
      ]);
      expect(one === 'reveal' || entries[0].cursor === top).toBe(true);
      expect(one !== 'refresh' || waitingIn(stream).length === Math.min(from, 4)).toBe(true);
    }
  };
  fc.assert(fc.property(fc.array(step, { minLength: 10 }), holds), { seed: 8, numRuns: 300 });
});
