import type { MarkdownConfig } from '@lezer/markdown';

/** At the start of a text. A name may be `[Draft] Plan`, but not end in a bracket. */
export const WIKI_LINK = /^!?\[\[((?:[^[\]\n]|\[(?!\[)|\](?!\]))+)\]\]/;
export const TAG = /^#(?!\d+(?![\p{L}\p{M}\p{N}_/-]))[\p{L}\p{M}\p{N}_][\p{L}\p{M}\p{N}_/-]{0,99}/u;
export const LONGEST_LINK = 1200;

export interface WikiParts {
  /** Where the target stands, between the brackets. */
  from: number;
  to: number;
  target: string;
  heading: string;
  /** Where the alias begins, if there is one. */
  aliasAt: number | undefined;
  label: string;
}

/** Takes apart `folder/Note#Heading|alias`. In a table the pipe is written `\|`. */
export function wikiParts(inner: string): WikiParts {
  const pipe = inner.indexOf('|');
  const address = pipe < 0 ? inner : inner.slice(0, pipe).replace(/\\$/, '');
  const [written = '', ...headings] = address.split('#');
  const [target, from] = [written.trim(), written.length - written.trimStart().length];
  const alias = pipe < 0 ? '' : inner.slice(pipe + 1).trim();
  return {
    from,
    to: from + target.length,
    target,
    heading: headings.at(-1)?.trim() ?? '',
    aliasAt: alias ? pipe + 1 : undefined,
    label: alias || [target, ...headings].filter(Boolean).join(' › '),
  };
}

/** Obsidian's additions, for the one parser that the editor and the server share. */
export const VAULT_SYNTAX: MarkdownConfig = {
  defineNodes: ['WikiLink', 'Tag'],
  parseInline: [
    {
      name: 'WikiLink',
      before: 'Link',
      parse(cx, next, at) {
        const first = next === 33 ? at + 1 : at;
        if (cx.char(first) !== 91 || cx.char(first + 1) !== 91) return -1;
        const [found] = WIKI_LINK.exec(cx.slice(at, at + LONGEST_LINK)) ?? [];
        return found ? cx.addElement(cx.elt('WikiLink', at, at + found.length)) : -1;
      },
    },
    {
      name: 'Tag',
      parse(cx, next, at) {
        if (next !== 35 || (at > cx.offset && /\S/.test(cx.slice(at - 1, at)))) return -1;
        const [found] = TAG.exec(cx.slice(at, at + 102)) ?? [];
        return found ? cx.addElement(cx.elt('Tag', at, at + found.length)) : -1;
      },
    },
  ],
};

export const LONGEST_FRONT_MATTER = 50_000;

/** Where the YAML at the top of a note stands, and where its closing line ends. */
export function frontMatterOf(text: string): { from: number; to: number; end: number } | undefined {
  const [opening] = /^\uFEFF?---[ \t]*(?:\r\n?|\n)/.exec(text) ?? [];
  const closing = opening && /^---[ \t]*$/m.exec(text.slice(opening.length, LONGEST_FRONT_MATTER));
  if (!opening || !closing) return undefined;
  const to = opening.length + closing.index;
  return { from: opening.length, to, end: to + closing[0].length };
}
