import { classHighlighter, highlightCode } from '@lezer/highlight';
import DOMPurify from 'dompurify';
import type { Destination, Linking } from '../controllers/follow-links.js';
import { t } from '../controllers/store.js';
import { widthIn } from '../domain/paths.js';
import { propertiesOf } from '../domain/properties.js';
import { frontMatterOf, wikiParts } from '../domain/syntax.js';
import { languageOf } from '../editor/languages.js';
import { escapeHtml, toHtml, wikiLinksToHtml } from './to-html.js';

// No class, style or id: with those a note could cover the page, or pass for a part of it.
const SAFE = {
  ALLOWED_TAGS:
    `a abbr b blockquote br code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr i img ins kbd li mark ol p pre s
    small span strong sub summary sup table tbody td tfoot th thead tr u ul`.split(/\s+/),
  ALLOWED_ATTR:
    'href src alt title align start colspan rowspan open width data-wiki data-embed data-tag data-line data-done data-language'.split(
      ' ',
    ),
  ADD_URI_SAFE_ATTR: ['data-wiki', 'data-language'],
  ALLOWED_URI_REGEXP: /^(?:(?:https?|mailto|tel|task):|[^:]*$)/i,
  ALLOW_DATA_ATTR: false,
  ALLOW_ARIA_ATTR: false,
};

const LONGEST_HIGHLIGHTED = 100_000;

function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  values: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), values);
}

/** Each is made afresh from what `linking` says, so no address of the note's own is ever fetched. */
function dressLink(old: HTMLElement, linking: Linking): void {
  const wiki = old.dataset['wiki'];
  const destination: Destination =
    wiki !== undefined
      ? { kind: 'wiki', text: wiki }
      : 'tag' in old.dataset
        ? { kind: 'tag', text: old.textContent }
        : { kind: 'url', text: old.getAttribute('href') ?? old.getAttribute('src') ?? '' };
  const label = wiki === undefined ? old.getAttribute('alt') || destination.text : wikiParts(wiki).label;
  if (!destination.text) return old.replaceWith(...old.childNodes);
  const { href, image, external, state, title } = linking.describe(destination);
  if (image && (old.tagName === 'IMG' || 'embed' in old.dataset)) {
    const width = widthIn(old.getAttribute('width') ?? label);
    return old.replaceWith(
      make('img', {
        src: image,
        alt: label,
        className: 'md-picture',
        loading: 'lazy',
        ...(width && { width }),
      }),
    );
  }
  const link = make('a', {
    href: href ?? '#',
    title: title ?? old.title,
    className: destination.kind === 'tag' ? 'md-tag' : 'md-link',
  });
  if (external) Object.assign(link, { target: '_blank', rel: 'noreferrer' });
  if (state) link.dataset['state'] = state;
  if (!href)
    link.addEventListener('click', (event) => {
      event.preventDefault();
      linking.follow(destination);
    });
  link.append(...(old.hasChildNodes() ? old.childNodes : [label]));
  old.replaceWith(link);
}

/** `> [!note] Title`. With a `-` or a `+` after the bracket it can be folded. */
function dressCallout(quote: HTMLElement): void {
  const first = quote.firstElementChild;
  const text = first?.tagName === 'P' ? first.firstChild : null;
  const [mark, kind = '', fold] =
    (text?.nodeName === '#text' && /^\[!([\w-]+)\]([+-]?) */.exec(text.textContent ?? '')) || [];
  if (!mark || !text || !first) return;
  text.textContent = text.textContent?.slice(mark.length) ?? '';
  const title = make(fold ? 'summary' : 'p', { className: 'md-callout' });
  while (first.firstChild && first.firstChild.nodeName !== 'BR') title.append(first.firstChild);
  first.firstChild?.remove();
  if (!first.hasChildNodes()) first.remove();
  if (!title.textContent) title.append(kind.charAt(0).toUpperCase() + kind.slice(1).toLowerCase());
  const box = fold ? make('details', { open: fold === '+' }) : make('div', {});
  box.dataset['callout'] = kind.toLowerCase();
  box.append(title, ...quote.childNodes);
  quote.replaceWith(box);
}

function dressCode(code: HTMLElement): void {
  const [text, language] = [code.textContent, languageOf(code.dataset['language'] ?? '')];
  if (!language || text.length > LONGEST_HIGHLIGHTED) return;
  code.replaceChildren();
  const put = (part: string, className: string): void =>
    code.append(className ? make('span', { textContent: part, className }) : part);
  highlightCode(text, language.parser.parse(text), classHighlighter, put, () => code.append('\n'));
}

function propertiesHtml(text: string): string {
  const { from, to } = frontMatterOf(text) ?? { from: 0, to: 0 };
  const value = (name: string, one: string): string =>
    /^tags?$/i.test(name)
      ? (one.match(/[^\s,#]+/g) ?? []).map((tag) => `<a data-tag>#${escapeHtml(tag)}</a>`).join(' ')
      : wikiLinksToHtml(one);
  const rows = propertiesOf(text)?.map(
    ([name, values]) =>
      `<dt>${escapeHtml(name)}</dt><dd>${values.map((one) => `<span>${value(name, one)}</span>`).join('')}</dd>`,
  );
  if (from === to) return '';
  return rows
    ? `<dl>${rows.join('')}</dl>`
    : `<pre><code data-language="yaml">${escapeHtml(text.slice(from, to))}</code></pre>`;
}

/** A note as safe HTML. `onTick` is given the line of a task that was ticked; with none, they cannot be. */
export function render(text: string, linking: Linking, onTick?: (line: number) => void): DocumentFragment {
  const top = frontMatterOf(text)?.end ?? 0;
  const html = propertiesHtml(text) + toHtml(text.slice(0, top).replace(/[^\n]/g, '') + text.slice(top));
  const root = DOMPurify.sanitize(html, { ...SAFE, RETURN_DOM_FRAGMENT: true }) ?? new DocumentFragment();
  const all = (selector: string): HTMLElement[] => [...root.querySelectorAll<HTMLElement>(selector)];
  // Pictures first: one that is moved into the page as it came would start to load.
  for (const element of [...all('img'), ...all('a')]) dressLink(element, linking);
  all('blockquote').forEach(dressCallout);
  all('code[data-language]').forEach(dressCode);
  for (const element of all('pre, table')) element.tabIndex = 0;
  for (const item of all('li[data-line]')) {
    const box = make('input', {
      type: 'checkbox',
      checked: 'done' in item.dataset,
      disabled: !onTick,
      ariaLabel: item.textContent.trim().slice(0, 100) || t('Done'),
    });
    box.addEventListener('change', () => onTick?.(Number(item.dataset['line'])));
    (item.querySelector(':scope > p') ?? item).prepend(box);
  }
  return root;
}
