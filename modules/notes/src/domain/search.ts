import { fold } from '@/lib/i18n/fold';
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
const MAX_TERMS = 16;
const LONGEST_WORD = 60;

/** Scripts that put no spaces between words, or join particles to them. */
const DENSE = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}ー\\p{sc=Hangul}\\p{sc=Thai}';
const RUNS = new RegExp(`([${DENSE}]+)|[[\\p{L}\\p{M}\\p{N}]--[${DENSE}]]+`, 'gv');
const WORD_END = new RegExp(`[[\\p{L}\\p{M}\\p{N}]--[${DENSE}]]$`, 'v');

/** Each two neighbouring characters, and then the last by itself. */
function pairsOf(run: string): string[] {
  return Array.from(run).map((char, at, all) => char + (all[at + 1] ?? ''));
}

const clip = (word: string): string =>
  word.length > LONGEST_WORD
    ? Array.from(word.slice(0, 2 * LONGEST_WORD))
        .slice(0, LONGEST_WORD)
        .join('')
    : word;

/** What a text is indexed under. */
export function lexemesOf(text: string): Set<string> {
  const lexemes = new Set<string>();
  for (const [word, dense] of fold(text).matchAll(RUNS)) {
    if (dense) for (const pair of pairsOf(dense)) lexemes.add(pair);
    else lexemes.add(clip(word));
  }
  return lexemes;
}

/** It ends in a slash, so that `#work` finds `#work/hiring` but not `#workshop`. */
export const tagLexeme = (tag: string): string => `#${fold(tag.slice(0, 100)).toWellFormed()}/`;

/** One word of a query. A note has it if it has a lexeme that begins with each of `prefixes`. */
export interface Term {
  text: string;
  prefixes: string[];
  kind: 'word' | 'dense' | 'tag';
}

export function termsOf(query: string): Term[] {
  const terms = query.split(/\s+/).flatMap((part): Term[] => {
    const [tag] = TAG.exec(part) ?? [];
    if (tag) return [{ text: fold(tag), prefixes: [tagLexeme(tag.slice(1))], kind: 'tag' }];
    return [...fold(part).matchAll(RUNS)].map(([text, dense]) => {
      const pairs = pairsOf(text);
      return {
        text,
        prefixes: dense ? pairs.slice(0, Math.max(1, pairs.length - 1)) : [clip(text)],
        kind: dense ? 'dense' : 'word',
      };
    });
  });
  return [...new Map(terms.map((term) => [term.text, term])).values()].slice(0, MAX_TERMS);
}

/** Where a term first stands in a folded text, or -1. */
export function placeOf({ text, kind }: Term, folded: string, from = 0): number {
  for (let at = folded.indexOf(text, from); at >= 0; at = folded.indexOf(text, at + 1))
    if (kind !== 'word' || !WORD_END.test(folded.slice(Math.max(0, at - 2), at))) return at;
  return -1;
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
