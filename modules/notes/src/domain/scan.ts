import { parser as commonMark, Table, type Element, type MarkdownConfig } from '@lezer/markdown';
import { urlLink, wikiLink, type Link } from './links.js';
import { linksInProperties, tagsInProperties } from './properties.js';
import { atOnce, type Steps } from './steps.js';
import { frontMatterOf, VAULT_SYNTAX } from './syntax.js';

export interface Heading {
  level: number;
  text: string;
  from: number;
}

export interface Scan {
  /** In the order that they stand. */
  links: Link[];
  headings: Heading[];
  /** With no `#`. */
  tags: string[];
}

const LEAN: MarkdownConfig = {
  remove: ['Emphasis', 'Entity', 'HardBreak'],
  // What may be a link's definition is read afresh at each further line.
  parseBlock: [
    { name: 'LongDefinition', endLeaf: (_, __, { content }) => content.length > 2000 && /^\[[^[]/.test(content) },
  ],
};
const parser = commonMark.configure([Table, VAULT_SYNTAX, LEAN]);
const parseWhole = parser.parseInline.bind(parser);

const PIECE = { length: 8000, brackets: 300 };

/** The parser's time grows with the square of a paragraph's brackets, so a huge one is read in pieces. */
function pieceEnd(text: string, from: number): number {
  let to = from;
  for (let brackets = 0; to < text.length && to - from < PIECE.length && brackets < PIECE.brackets; to++)
    if ('[]<`\\'.includes(text.charAt(to))) brackets++;
  if (to === text.length) return to;
  const piece = text.slice(from, to);
  const cut = [
    piece.lastIndexOf('\n'),
    piece.lastIndexOf(']]') + 1,
    piece.lastIndexOf(') '),
    piece.lastIndexOf(' ') - 1,
  ];
  return from + (cut.find((at) => at > 0) ?? piece.length - 1) + 1;
}

parser.parseInline = (text, offset) => {
  const elements: Element[] = [];
  for (let from = 0; from < text.length && (from > 0 || /[[#]/.test(text));) {
    const to = pieceEnd(text, from);
    elements.push(...parseWhole(text.slice(from, to), offset + from));
    from = to;
  }
  return elements;
};

/** Of the same length, and with nothing that the parser does not know or cannot bear. */
function parsable(text: string): string {
  const start = frontMatterOf(text)?.end ?? Number(text.startsWith('\uFEFF'));
  const rest = text.slice(start).replaceAll('\r\n', ' \n').replaceAll('\r', '\n');
  return (
    '\n'.repeat(start) +
    rest.replace(/^(?:[ \t]{0,4}(?:>|[-+*] |\d{1,9}[.)] )){50}/gm, (marks) => 'x'.repeat(marks.length))
  );
}

/** What a note holds besides prose. Nothing inside code counts. */
export const scan = (text: string): Scan => atOnce(scanInSteps(text));

/** With a pause after each block. */
export function* scanInSteps(text: string): Steps<Scan> {
  const found: Scan = { links: linksInProperties(text), headings: [], tags: tagsInProperties(text) };
  const source = parsable(text);
  const parsing = parser.startParse(source);
  let tree;
  while (!(tree = parsing.advance())) yield;
  tree.iterate({
    enter(node) {
      const { name, from, to } = node;
      if (name === 'WikiLink') {
        const start = source.indexOf('[[', from) + 2;
        found.links.push(wikiLink(source.slice(start, to - 2), start));
      } else if (name === 'URL' && !node.matchContext(['Autolink'])) {
        const link = urlLink(source.slice(from, to), from);
        // `[^1]: word` is a footnote.
        if (link && !source.startsWith('[^', node.node.parent?.from)) found.links.push(link);
      } else if (name === 'Tag') found.tags.push(source.slice(from + 1, to));
      else if (/Heading\d$/.test(name)) {
        const line = source.slice(from, Math.min(to, from + 500)).split('\n', 1)[0] ?? '';
        // The line of `=` in a conflict's markers would make a heading of what is above it.
        if (line.startsWith('<<<<<<< ')) return;
        found.headings.push({ level: Number(name.at(-1)), text: line.replace(/^#+|\s#+\s*$/g, '').trim(), from });
      }
    },
  });
  return found;
}

const CJK = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}';
const WORD = new RegExp(`[${CJK}]|[^\\s${CJK}]+`, 'gu');

/** Where words have no spaces between them, each character counts as one. */
export function* countWords(text: string): Steps<number> {
  let count = 0;
  for (const [run] of text.slice(frontMatterOf(text)?.end ?? 0).matchAll(WORD))
    if (/[\p{L}\p{N}]/u.test(run) && ++count % 1000 === 0) yield;
  return count;
}
