import { distinctTerms, fold, placeOf, termsIn, type Term } from '@/lib/i18n/text';
import type { Excerpt } from '@/lib/registries/finder-registry';
import { TAG } from './syntax.js';

export interface Hit extends Pick<Excerpt, 'marks'> {
  id: string;
  vaultId: string;
  path: string;
  title: string;
  snippet: string;
}

/** Each is worth more than any number of words of the next. */
export const WEIGHTS = { title: 400, heading: 20, body: 1 };

/** It ends in a slash, so that `#work` finds `#work/hiring` but not `#workshop`. */
export const tagLexeme = (tag: string): string => `#${fold(tag.slice(0, 100)).toWellFormed()}/`;

export function termsOf(query: string): Term[] {
  return distinctTerms(
    query.split(/\s+/).flatMap((part): Term[] => {
      const [tag] = TAG.exec(part) ?? [];
      return tag ? [{ text: fold(tag), prefixes: [tagLexeme(tag.slice(1))], kind: 'tag' }] : termsIn(part);
    }),
  );
}

const BEFORE = 30;
const LENGTH = 160;

/** A line or so around a range. */
export function excerptAt(text: string, from: number, to: number): Excerpt {
  const lead = text.slice(Math.max(0, from - BEFORE), from);
  const start = lead.includes('\n')
    ? from - lead.length + lead.lastIndexOf('\n') + 1
    : from - lead.length + (from > BEFORE ? lead.indexOf(' ') + 1 : 0);
  const opening = start > 0 && text[start - 1] !== '\n' ? '…' : '';
  const end = Math.max(to, start + LENGTH);
  const [rest = ''] = text.slice(to, end).split(/[\r\n]/, 1);
  const closing = to + rest.length === end && end < text.length ? '…' : '';
  const shift = opening.length - start;
  return {
    text: (opening + text.slice(start, to) + rest + closing).toWellFormed(),
    marks: to > from ? [[from + shift, to + shift]] : [],
  };
}

/** Where terms stand in a short text. Folding changes lengths, so it goes a letter at a time. */
function marksIn(text: string, terms: Term[]): Excerpt['marks'] {
  const letters = [...text.matchAll(/\P{M}\p{M}*/gu)].map(({ 0: letter, index }) => ({
    index,
    end: index + letter.length,
    plain: fold(letter),
  }));
  const owners = letters.flatMap((letter) => Array.from({ length: letter.plain.length }, () => letter));
  const folded = letters.map(({ plain }) => plain).join('');
  const marks: Excerpt['marks'] = [];
  for (const term of terms)
    for (let at = placeOf(term, folded); at >= 0; at = placeOf(term, folded, at + term.text.length))
      marks.push([owners[at]?.index ?? 0, owners[at + term.text.length - 1]?.end ?? 0]);
  let reached = 0;
  return marks.sort((a, b) => a[0] - b[0] || b[1] - a[1]).filter(([from, to]) => from >= reached && (reached = to));
}

/** Around the first place where a term stands, and else the first line of prose. */
export function snippetOf(text: string, terms: Term[]): Pick<Hit, 'snippet' | 'marks'> {
  const [window, step] = [400, 300];
  for (let start = 0; start < text.length; start += step) {
    const part = text.slice(start, start + window);
    const folded = fold(part);
    // What stands at the very start may be the tail of a word, and the window before has seen it.
    const [first] = terms.some((term) => placeOf(term, folded, Number(start > 0)) >= 0)
      ? marksIn(part, terms).filter(([from]) => from > 0 || start === 0)
      : [];
    if (!first) continue;
    const snippet = excerptAt(text, start + first[0], start + first[1]).text;
    return { snippet, marks: marksIn(snippet, terms) };
  }
  const prose = /^[\p{L}\p{N}](?![\w-]*:)/mu.exec(text);
  return { snippet: prose ? excerptAt(text, prose.index, prose.index).text : '', marks: [] };
}
