import { lexemesOf } from '@/lib/i18n/text';
import { chunks } from '@/lib/models/description';
import { titleOf } from './paths.js';
import { linkName } from './link-resolver.js';
import { scan } from './scan.js';
import { tagLexeme, WEIGHTS } from './search.js';

/** One row of the index. PostgreSQL keeps at most 1 MB of lexemes in one, so a long note has several. */
export interface IndexPart {
  weight: number;
  /** The stretch of the body that it covers, in characters as PostgreSQL counts them. */
  start: number;
  size: number;
  lexemes: string[];
}

const PART = 30_000;

export const linkLexeme = (name: string): string => `[${name.slice(0, 200).toWellFormed().replace(/\s/g, ' ')}`;

export function titlePart(path: string): IndexPart {
  return { weight: WEIGHTS.title, start: 0, size: titleOf(path).length, lexemes: [...lexemesOf(titleOf(path))] };
}

function bodyParts(body: string): IndexPart[] {
  const parts: IndexPart[] = [];
  for (let [from, start] = [0, 0]; from < body.length;) {
    // It ends at a space. With none near, it reaches a little into the next, so that no word is only ever seen cut.
    const to = from + PART;
    const space = body.slice(to, to + 200).search(/\s/);
    const end = space < 0 ? to - Number(/[\uDC00-\uDFFF]/.test(body.charAt(to))) : to + space;
    const text = body.slice(from, end);
    const size = text.length - (text.match(/[\uDC00-\uDFFF]/g)?.length ?? 0);
    parts.push({
      weight: WEIGHTS.body,
      start,
      size,
      lexemes: [...lexemesOf(body.slice(from, end + (space < 0 ? 100 : 0)))],
    });
    [from, start] = [end, start + size];
  }
  return parts;
}

/** All but the title. Links have no weight: they are there for backlinks and renames. */
export function textParts(body: string): IndexPart[] {
  const { links, headings, tags } = scan(body);
  const listed = (weight: number, lexemes: string[]): IndexPart[] =>
    chunks([...new Set(lexemes)], 1000).map((some) => ({
      weight,
      start: 0,
      size: Math.min(body.length, PART),
      lexemes: some,
    }));
  return [
    ...bodyParts(body),
    ...listed(WEIGHTS.heading, [...lexemesOf(headings.map(({ text }) => text).join(' ')), ...tags.map(tagLexeme)]),
    ...listed(
      0,
      links.flatMap(({ target }) => (target ? linkLexeme(linkName(target)) : [])),
    ),
  ];
}
