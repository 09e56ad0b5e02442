import { fold } from './fold.js';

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

/** One word of a query. A text has it if it has a lexeme that begins with each of `prefixes`. */
export interface Term {
  text: string;
  prefixes: string[];
  kind: 'word' | 'dense' | 'tag';
}

export function termsIn(query: string): Term[] {
  return [...fold(query).matchAll(RUNS)].map(([text, dense]) => {
    const pairs = pairsOf(text);
    return {
      text,
      prefixes: dense ? pairs.slice(0, Math.max(1, pairs.length - 1)) : [clip(text)],
      kind: dense ? 'dense' : 'word',
    };
  });
}

/** As many as a query may have. */
export const distinctTerms = (terms: Term[]): Term[] =>
  [...new Map(terms.map((term) => [term.text, term])).values()].slice(0, MAX_TERMS);

/** Where a term first stands in a folded text, or -1. */
export function placeOf({ text, kind }: Term, folded: string, from = 0): number {
  for (let at = folded.indexOf(text, from); at >= 0; at = folded.indexOf(text, at + 1))
    if (kind !== 'word' || !WORD_END.test(folded.slice(Math.max(0, at - 2), at))) return at;
  return -1;
}
