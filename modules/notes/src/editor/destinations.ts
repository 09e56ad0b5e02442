import { syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import type { SyntaxNode } from '@lezer/common';
import type { Destination } from '../controllers/follow-links.js';

export function destinationOf(state: EditorState, node: SyntaxNode): Destination | undefined {
  const textOf = ({ from, to }: SyntaxNode): string => state.sliceDoc(from, to);
  if (node.name === 'WikiLink') return { kind: 'wiki', text: textOf(node).replace(/^!?\[\[|\]\]$/g, '') };
  if (node.name === 'Tag') return { kind: 'tag', text: textOf(node) };
  const url = node.name === 'Link' || node.name === 'Image' ? node.getChildren('URL').at(-1) : undefined;
  if (url) return { kind: 'url', text: textOf(url) };
  // One that is just written out may lack its scheme.
  const isBare = node.name === 'URL' && !/^(Link|Image)/.test(node.parent?.name ?? '');
  return isBare
    ? {
        kind: 'url',
        text: textOf(node)
          .replace(/^www\./, 'https://$&')
          .replace(/^[^:/]+@/, 'mailto:$&'),
      }
    : undefined;
}

export function destinationAt(state: EditorState, at: number): Destination | undefined {
  for (const side of [1, -1] as const) {
    for (let node: SyntaxNode | null = syntaxTree(state).resolveInner(at, side); node; node = node.parent) {
      const found = destinationOf(state, node);
      if (found) return found;
    }
  }
  return undefined;
}
