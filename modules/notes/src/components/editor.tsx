import { openSearchPanel } from '@codemirror/search';
import { EditorView } from '@codemirror/view';
import { useEffect, useLayoutEffect, useRef, type ReactNode } from 'react';
import { useCommand } from '@/components/ui/use-command';
import type { Linking } from '../controllers/follow-links.js';
import { t } from '../controllers/store.js';
import { toEditable } from '../domain/endings.js';
import { createEditor } from '../editor/create-editor.js';
import { destinationAt } from '../editor/destinations.js';
import { toggleMark } from '../editor/toggle-mark.js';
import { relink } from '../editor/live-preview.js';
import { useApp } from './app-context.js';
import type { Goal } from './note-view.js';

export function Editor({ linking, goal }: { linking: Linking; goal: Goal | undefined }): ReactNode {
  const {
    vault: { spellcheck },
    listing,
    author,
  } = useApp();
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);

  // A layout effect, so that it is still in the page when it notes how far it was scrolled.
  useLayoutEffect(() => {
    const { view, close } = createEditor({ parent: parent.current as HTMLElement, linking, author, spellcheck });
    editor.current = view;
    // An empty note is there to be written. The dialog that made it must give the focus up first.
    const timer = view.state.doc.length === 0 ? setTimeout(() => view.focus(), 50) : undefined;
    return () => {
      clearTimeout(timer);
      close();
    };
  }, [linking, author, spellcheck]);
  useEffect(() => editor.current?.dispatch({ effects: relink.of(null) }), [listing]);
  useEffect(() => {
    const view = editor.current;
    if (!goal || !view) return;
    const anchor = Math.min(toEditable(linking.note.body.slice(0, goal.from)).length, view.state.doc.length);
    view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'start', yMargin: 16 }) });
  }, [goal, linking]);

  const on = (work: (view: EditorView) => unknown) => (): unknown => editor.current && work(editor.current);
  useCommand({ id: 'find', title: t('Find and replace'), shortcut: '$mod+f', run: on(openSearchPanel) });
  useCommand({ id: 'bold', title: t('Bold'), shortcut: '$mod+b', run: on((view) => toggleMark(view, '**')) });
  useCommand({ id: 'italic', title: t('Italic'), shortcut: '$mod+i', run: on((view) => toggleMark(view, '_')) });
  useCommand({
    id: 'follow-link',
    title: t('Follow the link at the cursor'),
    shortcut: 'Alt+Enter',
    run: on(({ state }) => {
      const destination = destinationAt(state, state.selection.main.head);
      if (destination) linking.follow(destination);
    }),
  });
  return <div ref={parent} className="note min-h-0 flex-1" />;
}
