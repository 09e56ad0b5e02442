import { syntaxTree } from '@codemirror/language';
import { StateEffect, type Extension, type Range } from '@codemirror/state';
import {
  Decoration,
  ViewPlugin,
  type DecorationSet,
  type EditorView,
  type ViewUpdate,
  type WidgetType,
} from '@codemirror/view';
import type { SyntaxNode } from '@lezer/common';
import type { Linking } from '../controllers/follow-links.js';
import { frontMatterOf, LONGEST_FRONT_MATTER, wikiParts } from '../domain/syntax.js';
import { destinationAt, destinationOf } from './destinations.js';
import { Picture, Tick } from './widgets.js';

/** Says that links may lead elsewhere now. */
export const relink = StateEffect.define<null>();

const INLINE: Record<string, string> = {
  Emphasis: 'md-em',
  StrongEmphasis: 'md-strong',
  Strikethrough: 'md-strike',
  InlineCode: 'md-inline-code',
};
const BLOCKS: Record<string, string> = {
  FencedCode: 'md-code',
  CodeBlock: 'md-code',
  Table: 'md-table',
  Blockquote: 'md-quote',
};
const CONFLICT = /^(<{7} .*|={7}|>{7} .*)$/;

/** Draws what is in view. Markup hides, except where the cursor is. The text itself is never touched. */
class Painter {
  public readonly found: Range<Decoration>[] = [];
  private readonly view: EditorView;
  private readonly linking: Linking;

  public constructor(view: EditorView, linking: Linking) {
    this.view = view;
    this.linking = linking;
    const { state, viewport } = view;
    const top = frontMatterOf(state.sliceDoc(0, state.sliceDoc(0, 3) === '---' ? LONGEST_FRONT_MATTER : 0))?.end ?? 0;
    if (top > 0) this.lines(0, top, () => 'md-properties');
    this.lines(top, viewport.to, (text) => CONFLICT.test(text) && 'md-conflict');
    const enter = ({ node }: { node: SyntaxNode }): void => {
      if (node.from >= top) this.paint(node);
    };
    for (const { from, to } of view.visibleRanges) syntaxTree(state).iterate({ from, to, enter });
  }

  private paint(node: SyntaxNode): void {
    const { name, from, to, parent } = node;
    const { state } = this.view;
    const line = state.doc.lineAt(from);
    const spaced = to + Number(state.sliceDoc(to, to + 1) === ' ');
    if (CONFLICT.test(line.text)) return;
    if (BLOCKS[name]) this.lines(from, to, () => BLOCKS[name]);
    else if (INLINE[name]) this.mark(from, to, INLINE[name]);
    else if (/Heading\d$/.test(name) && !CONFLICT.test(state.doc.lineAt(to).text))
      this.lines(from, line.to, () => `md-h${name.at(-1)}`);
    else if (name === 'HorizontalRule' && !this.isActive(line)) this.lines(from, to, () => 'md-rule');
    else if (name === 'TaskMarker') this.replace(from, to, node, new Tick(state.sliceDoc(from + 1, to - 1) !== ' '));
    else if (name === 'ListMark' && node.nextSibling?.name === 'Task')
      this.replace(from, spaced, { from, to: spaced + 3 });
    else if (name === 'ListMark')
      this.mark(from, to, to - from === 1 && !this.isActive(node) ? 'md-bullet' : 'md-mark');
    else if (name === 'QuoteMark') this.markup(from, spaced, line);
    else if (name === 'HeaderMark' && parent?.name.startsWith('ATX')) this.markup(from, spaced, line);
    else if (name.endsWith('Mark') && parent && INLINE[parent.name]) this.markup(from, to, parent);
    else if (name === 'CodeMark' || name === 'CodeInfo' || name === 'TableDelimiter') this.mark(from, to, 'md-mark');
    else if (name === 'Link' && /^\[![\w-]+\]$/.test(state.sliceDoc(from, to))) this.mark(from, to, 'md-callout');
    else this.link(node);
  }

  private link(node: SyntaxNode): void {
    const { from, to } = node;
    const destination = destinationOf(this.view.state, node);
    if (!destination) return;
    const { state = '', image, title = '' } = this.linking.describe(destination);
    const embeds = this.view.state.sliceDoc(from, from + 1) === '!';
    const [open, close] = node.getChildren('LinkMark');
    let label = open && close ? { from: open.to, to: close.from } : { from, to };
    if (destination.kind === 'wiki')
      label = { from: to - 2 - destination.text.length + (wikiParts(destination.text).aliasAt ?? 0), to: to - 2 };
    const editing = this.isActive(node);
    if (embeds && image && !editing)
      return this.replace(from, to, node, new Picture(image, this.view.state.sliceDoc(label.from, label.to)));
    if (label.from === label.to) label = { from, to };
    const attributes = { 'data-link': editing ? 'editing' : 'ready', 'data-state': state, title };
    this.mark(label.from, label.to, destination.kind === 'tag' ? 'md-tag' : 'md-link', attributes);
    this.markup(from, label.from, node);
    this.markup(label.to, to, node);
  }

  private isActive({ from, to }: { from: number; to: number }): boolean {
    return this.view.hasFocus && this.view.state.selection.ranges.some((range) => range.from <= to && range.to >= from);
  }

  private markup(from: number, to: number, owner: { from: number; to: number }): void {
    if (this.isActive(owner)) this.mark(from, to, 'md-mark');
    else this.replace(from, to, owner);
  }

  private replace(from: number, to: number, owner: { from: number; to: number }, widget?: WidgetType): void {
    // A view plugin may not hide a line break.
    if (from < to && to <= this.view.state.doc.lineAt(from).to && !this.isActive(owner))
      this.found.push(Decoration.replace({ widget }).range(from, to));
  }

  private mark(from: number, to: number, className: string, attributes?: Record<string, string>): void {
    if (from < to) this.found.push(Decoration.mark({ class: className, attributes }).range(from, to));
  }

  private lines(from: number, to: number, classOf: (text: string) => string | false | undefined): void {
    const { state, viewport } = this.view;
    for (let at = Math.max(from, viewport.from); at <= Math.min(to, viewport.to);) {
      const line = state.doc.lineAt(at);
      const className = classOf(line.text);
      if (className) this.found.push(Decoration.line({ class: className }).range(line.from));
      at = line.to + 1;
    }
  }
}

export function livePreview(linking: Linking): Extension {
  const paint = (view: EditorView): DecorationSet => Decoration.set(new Painter(view, linking).found, true);
  const isStale = ({
    docChanged,
    viewportChanged,
    selectionSet,
    focusChanged,
    state,
    startState,
    transactions,
  }: ViewUpdate): boolean =>
    docChanged ||
    viewportChanged ||
    selectionSet ||
    focusChanged ||
    syntaxTree(state) !== syntaxTree(startState) ||
    transactions.some(({ effects }) => effects.some((effect) => effect.is(relink)));
  return ViewPlugin.define(
    (view) => ({
      decorations: paint(view),
      update(update: ViewUpdate) {
        if (isStale(update)) this.decorations = paint(update.view);
      },
    }),
    {
      decorations: ({ decorations }) => decorations,
      eventHandlers: {
        mousedown({ target, button, metaKey, ctrlKey }, view) {
          const link = (target as Element).closest<HTMLElement>('[data-link]');
          const wanted = link && button === 0 && (link.dataset['link'] === 'ready' || metaKey || ctrlKey);
          const destination = wanted ? destinationAt(view.state, view.posAtDOM(link)) : undefined;
          if (destination) linking.follow(destination);
          return destination !== undefined;
        },
      },
    },
  );
}
