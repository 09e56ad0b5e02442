import markdownIt from 'markdown-it';
import { LONGEST_LINK, TAG, WIKI_LINK } from '../domain/syntax.js';

const markdown = markdownIt({ html: true, linkify: true, breaks: true });
const { escapeHtml } = markdown.utils;

// Its text rule already stops at each of these signs.
markdown.inline.ruler.before('link', 'vault', (state, silent) => {
  const { src, pos, posMax } = state;
  if (!'![#='.includes(src.charAt(pos))) return false;
  const rest = src.slice(pos, Math.min(posMax, pos + LONGEST_LINK));
  const wiki = WIKI_LINK.exec(rest);
  const tag = pos === 0 || /\s/.test(src.charAt(pos - 1)) ? TAG.exec(rest) : null;
  const [found, inner = ''] = wiki ?? tag ?? /^==(?=\S)([^=\n]+)==/.exec(rest) ?? [];
  if (!found) return false;
  if (!silent) {
    state.push('html_inline', '', 0).content = wiki
      ? `<a data-wiki="${escapeHtml(inner)}"${found.startsWith('!') ? ' data-embed' : ''}></a>`
      : tag
        ? `<a data-tag>${escapeHtml(found)}</a>`
        : `<mark>${markdown.renderInline(inner)}</mark>`;
  }
  state.pos += found.length;
  return true;
});

markdown.core.ruler.before('inline', 'blocks', ({ tokens }) => {
  for (const [at, token] of tokens.entries()) {
    const [item, align] = [tokens[at - 2], /text-align:(\w+)/.exec(String(token.attrGet('style')))?.[1]];
    const [tick, sign] =
      (token.type === 'inline' && item?.type === 'list_item_open' && /^\[([ xX])\]\s/.exec(token.content)) || [];
    if (align) token.attrSet('align', align);
    if (!tick || !item) continue;
    token.content = token.content.slice(tick.length);
    item.attrSet('data-line', String(token.map?.[0]));
    if (sign !== ' ') item.attrSet('data-done', '');
  }
});

markdown.renderer.rules['fence'] = (tokens, at) =>
  `<pre><code data-language="${escapeHtml(tokens[at]?.info.trim().split(/\s/)[0] ?? '')}">${escapeHtml(tokens[at]?.content ?? '')}</code></pre>`;

/** Not safe yet: the note's own HTML is in it. */
export const toHtml = (text: string): string => markdown.render(text);
export const wikiLinksToHtml = (text: string): string =>
  escapeHtml(text).replace(new RegExp(WIKI_LINK.source.replace('^', ''), 'g'), '<a data-wiki="$1"></a>');
export { escapeHtml };
