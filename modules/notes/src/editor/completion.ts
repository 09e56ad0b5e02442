import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import type { NodeIterator } from '@lezer/common';
import { fold } from '@/lib/i18n/text';
import type { Linking } from '../controllers/follow-links.js';
import { knownTags, scanNow } from '../controllers/scans.js';
import { notes, t } from '../controllers/store.js';
import { wikiLink } from '../domain/links.js';
import { bare, folderOf, isHidden, titleOf } from '../domain/paths.js';

const SHOWN = 30;

/** Those that hold every word, and first those whose name begins with the text. */
function best<T>(all: T[], text: string, nameOf: (one: T) => string): T[] {
  const wanted = fold(text);
  const words = wanted.split(' ');
  const ranked = all.flatMap((one) => {
    const name = fold(nameOf(one));
    return words.every((word) => name.includes(word))
      ? { one, rank: name.length - (titleOf(name).startsWith(wanted) ? 1000 : 0) }
      : [];
  });
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .slice(0, SHOWN)
    .map(({ one }) => one);
}

/** Replaces the link from its `[[` on, with any `]]` that is there already. */
function writing(insert: string): Completion['apply'] {
  return (view, _, from, to) =>
    view.dispatch({
      changes: { from, to: to + (/^[^[\]\n]*\]\]/.exec(view.state.sliceDoc(to, to + 300))?.[0].length ?? 0), insert },
      selection: { anchor: from + insert.length },
      userEvent: 'input.complete',
    });
}

function linkOptions(linking: Linking, typed: string): Completion[] {
  const { files, resolver } = linking.listing;
  if (typed.includes('#')) {
    const link = wikiLink(typed);
    const note = notes.get(resolver.resolve(link, linking.note.path)?.id ?? '');
    return best(note ? scanNow(note).headings : [], link.heading, ({ text }) => text).map(({ text }) => ({
      label: text,
      apply: writing(`[[${link.target}#${text.replace(/[[\]|#]/g, ' ').trim()}]]`),
    }));
  }
  const linkable = files.filter(({ path }) => !isHidden(path) && !/[#|]/.test(path));
  return [
    ...best(linkable, typed, ({ path }) => bare(path)).map(({ path }) => ({
      label: titleOf(path),
      detail: folderOf(path),
      apply: writing(`[[${resolver.shortest(path)}]]`),
    })),
    ...(typed ? linking.tasksFor(typed) : []).map(({ title, link }) => ({
      label: title,
      detail: t('Task'),
      apply: writing(link),
    })),
  ];
}

/** Notes, their headings and tasks after `[[`, and tags after `#`. */
export function completion(linking: Linking): Extension {
  function source(context: CompletionContext): CompletionResult | null {
    for (
      let nodes: NodeIterator | null = syntaxTree(context.state).resolveStack(context.pos, -1);
      nodes;
      nodes = nodes.next
    )
      if (/^(InlineCode|FencedCode|CodeBlock)$/.test(nodes.node.name)) return null;
    const link = context.matchBefore(/\[\[[^[\]|]*/);
    if (link) return { from: link.from, filter: false, options: linkOptions(linking, link.text.slice(2)) };
    const tag = context.matchBefore(/(?<!\S)#[\p{L}\p{M}\p{N}_/-]+$/u);
    const others = tag
      ? best(knownTags(linking.note.vaultId), tag.text.slice(1), (name) => name).map((name) => `#${name}`)
      : [];
    return tag && !others.includes(tag.text)
      ? { from: tag.from, filter: false, options: others.map((label) => ({ label })) }
      : null;
  }
  return autocompletion({ override: [source], icons: false });
}
