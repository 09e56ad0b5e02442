// How `search=` compares. The database has the same in `nexus.search_text`; this is for rows that are in a browser.
import { fold } from './fold.js';

const SPACE = /[\s\u0085\u200b]+/;
/** Six digits or more, as people write a phone number. */
const NUMBER = /[0-9]([ ()./-]{0,3}[0-9]){5}/;
const BETWEEN_DIGITS = /(?<=[0-9])[ ()./-]{1,3}(?=[0-9])/g;

function plain(text: string): string {
  return fold(text.replaceAll('´', "'"))
    .normalize('NFD')
    .replace(/[‘’‚‛′ʼ]/g, "'")
    .replace(/[“”„‟«»]/g, '"')
    .replace(/[‐‒–—―−]/g, '-')
    .replace(/\u00ad|\u200b|\u200c|\u200d|\u2060|\ufeff/g, '');
}

/** What a row must hold, each somewhere. A part of a phone number loses its punctuation. */
export function searchWords(search: string): string[] {
  const words = search.split(SPACE).map((word) => {
    const number = /^[+(]*([0-9]([()./-]{0,3}[0-9])*)\)?$/.exec(plain(word))?.[1];
    return number === undefined ? word : NUMBER.test(number) ? number.replace(BETWEEN_DIGITS, '') : number;
  });
  return [...new Set(words.filter(Boolean))];
}

/** The test of a row's texts. */
export function searcher(search: string): (texts: unknown[]) => boolean {
  const words = searchWords(search).map(plain);
  return (texts) => {
    const folded = plain(texts.filter((text) => typeof text === 'string').join('\n'));
    const text = NUMBER.test(folded) ? `${folded}\n${folded.replace(BETWEEN_DIGITS, '')}` : folded;
    return words.every((word) => text.includes(word));
  };
}
