import { compile } from 'html-to-text';
import sanitizeHtml from 'sanitize-html';

const MAX_DEPTH = 20;

/** Keeps plain formatting and links. `localPath` may send a mention or a hashtag to this site's own page for it. */
export function sanitised(html: string, localPath: (href: string, isTag: boolean) => string | undefined): string {
  const heading = sanitizeHtml.simpleTransform('strong', {}, false);
  return sanitizeHtml(html, {
    allowedTags: 'p br a del s pre code blockquote b strong i em u ul ol li sub sup'.split(' '),
    allowedAttributes: { a: ['href', 'rel', 'target'] },
    nestingLimit: MAX_DEPTH,
    transformTags: {
      ...Object.fromEntries(['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((name) => [name, heading])),
      a(tagName, { href = '', rel = '', class: classes = '' }): sanitizeHtml.Tag {
        const url = URL.parse(href);
        if (!url || !/^https?:$/.test(url.protocol)) return { tagName, attribs: {} };
        const path = localPath(url.href, /\b(hash)?tag\b/.test(`${rel} ${classes}`));
        return {
          tagName,
          attribs: path ? { href: path } : { href: url.href, rel: 'nofollow noreferrer', target: '_blank' },
        };
      },
    },
  });
}

const toText = compile({
  wordwrap: false,
  limits: { maxDepth: MAX_DEPTH + 2 },
  selectors: [{ selector: 'a', options: { ignoreHref: true } }],
});

export const textOf = (html: string): string =>
  toText(sanitised(html, () => undefined))
    .replaceAll('\0', '')
    .toWellFormed()
    .trim();

export function firstLinkIn(html: string): string | undefined {
  let first: string | undefined;
  sanitised(html, (href) => (first ??= href));
  return first;
}
