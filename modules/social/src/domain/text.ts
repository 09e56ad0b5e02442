import { UNITS_IN_CHARACTER } from './limits.js';

const segmenter = new Intl.Segmenter();

/** As people count: a flag or a family is one. It stops counting just past `most`. */
export function lengthOf(text: string, most = Infinity): number {
  let count = 0;
  for (const { segment } of segmenter.segment(text)) {
    count += Math.ceil(segment.length / UNITS_IN_CHARACTER);
    if (count > most) break;
  }
  return count;
}

export const clip = (text: string, most: number): string =>
  Array.from(text.slice(0, 2 * most))
    .slice(0, most)
    .join('');

export const USERNAME = /^\w{1,30}$/;
/** A name, with `@host` for someone of another server. */
export const HANDLE = /^\w(?:[\w.-]{0,98}\w)?(?:@[a-z\d](?:[a-z\d.-]{0,251}[a-z\d])?(?::\d{1,5})?)?/i;

const WORD = '\\p{L}\\p{M}\\p{N}_';
const TOKEN = new RegExp(
  `https?://[^\\s<>"]{1,2000}|(?<![${WORD}/@])@${HANDLE.source.slice(1)}|(?<![${WORD}/&#])[#＃](?!\\d+(?![${WORD}]))[${WORD}]{1,100}`,
  'giu',
);

/** One spelling for all that people mean as the same tag. */
export const tagName = (text: string): string =>
  clip(text.normalize('NFKC').trim().replace(/^#/, '').toLowerCase(), 100);

export const LABEL = /^(?!\.+$)[^\s,#/\p{Cc}]{1,30}$/u;
export const LABEL_RULE = 'Write one word of up to 30 characters.';

const tokensOf = (text: string): string[] => text.match(TOKEN) ?? [];

export const hashtagsIn = (text: string): string[] => [
  ...new Set(
    tokensOf(text)
      .filter((one) => /^[#＃]/.test(one))
      .map(tagName),
  ),
];
/** In lower case, with no `@` at the start. */
export const handlesIn = (text: string): string[] => [
  ...new Set(tokensOf(text).flatMap((one) => (one.startsWith('@') ? one.slice(1).toLowerCase() : []))),
];

export const profilePath = (username: string): string => `/users/${username}`;
export const postPath = (id: string): string => `/posts/${id}`;
export const tagPath = (name: string): string => `/tags/${encodeURIComponent(name)}`;

export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);

export interface Addresses {
  /** Undefined leaves it as text. */
  person(handle: string): string | undefined;
  tag(name: string): string;
}

const OWN_ADDRESSES: Addresses = { person: profilePath, tag: tagPath };

/** Punctuation after an address belongs to the sentence, unless it closes a bracket of the address. */
function trimmed(url: string): string {
  const isOpen = (text: string): boolean => text.split('(').length >= text.split(')').length;
  let end = url.length;
  while (/[.,;:!?'”’»。、\]]/.test(url.charAt(end - 1)) || (url[end - 1] === ')' && !isOpen(url.slice(0, end)))) end--;
  return url.slice(0, end);
}

function linked(token: string, addresses: Addresses): string {
  const link = (href: string | undefined, text: string, more: string): string =>
    href === undefined ? escapeHtml(text) : `<a href="${escapeHtml(href)}" ${more}>${escapeHtml(text)}</a>`;
  if (token.startsWith('@'))
    return link(addresses.person(token.slice(1).toLowerCase()), token, 'class="u-url mention"');
  if (/^[#＃]/.test(token)) return link(addresses.tag(tagName(token)), token, 'class="mention hashtag" rel="tag"');
  const url = trimmed(token);
  return (
    link(URL.parse(url)?.href, url, 'rel="nofollow noreferrer" target="_blank"') + escapeHtml(token.slice(url.length))
  );
}

/** Plain text as HTML, with its addresses, mentions and hashtags as links. */
export function toHtml(text: string, addresses = OWN_ADDRESSES): string {
  const parts = text.split(new RegExp(`(${TOKEN.source})`, TOKEN.flags));
  const html = parts.map((part, at) => (at % 2 ? linked(part, addresses) : escapeHtml(part))).join('');
  return (
    html &&
    `<p>${html
      .replace(/\r\n?/g, '\n')
      .replace(/\n{2,}/g, '</p><p>')
      .replaceAll('\n', '<br>')}</p>`
  );
}
