import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { markdown, markdownLanguage } from '@codemirror/lang-markdown';
import { indentUnit, syntaxHighlighting } from '@codemirror/language';
import { search, searchKeymap } from '@codemirror/search';
import { Transaction, type Extension } from '@codemirror/state';
import { EditorView, keymap, placeholder } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { errorText } from '@/components/ui/form';
import { toast } from '@/components/ui/toast';
import { attach } from '../controllers/file-operations.js';
import type { Linking } from '../controllers/follow-links.js';
import { Draft, rewrite } from '../controllers/save-note.js';
import { t, vaults } from '../controllers/store.js';
import { toEditable } from '../domain/endings.js';
import { VAULT_SYNTAX } from '../domain/syntax.js';
import { completion } from './completion.js';
import { languageOf } from './languages.js';
import { livePreview } from './live-preview.js';

export interface EditorOptions {
  parent: HTMLElement;
  linking: Linking;
  author: string;
  spellcheck: boolean;
}

const MARKDOWN = markdown({
  base: markdownLanguage,
  extensions: [VAULT_SYNTAX, { remove: ['Superscript', 'Subscript', 'Emoji'] }],
  codeLanguages: languageOf,
  completeHTMLTags: false,
});

// These are commands of the page, so that they can be given other keys.
const KEYS = [...defaultKeymap, ...searchKeymap, ...historyKeymap, indentWithTab].filter(
  ({ key }) => key !== 'Mod-i' && key !== 'Mod-f',
);

/** Where each note was left, for as long as the page is open. */
const places = new Map<string, { anchor: number; top: number }>();

function uploads(linking: Linking): Extension {
  function take(files: FileList | undefined, view: EditorView): boolean {
    const vault = vaults.get(linking.note.vaultId);
    if (!files?.length || !vault) return false;
    const upload = async (all: File[]): Promise<void> => {
      for (const file of all) {
        const link = await attach(vault, file);
        // The person may have left the note meanwhile.
        if (view.dom.isConnected) view.dispatch(view.state.replaceSelection(link));
        else rewrite(linking.note, (text) => `${text}\n${link}`);
      }
    };
    toast.promise(upload([...files]), {
      loading: t('Uploading…'),
      error: (error) => (navigator.onLine ? errorText(error) : t('Files need a connection.')),
    });
    return true;
  }
  return EditorView.domEventHandlers({
    // Office programs put a picture of the copied text beside the text itself.
    paste: ({ clipboardData }, view) =>
      !(clipboardData?.types.includes('text/html') && clipboardData.getData('text/plain')) &&
      take(clipboardData?.files, view),
    drop({ dataTransfer, clientX: x, clientY: y }, view) {
      if (dataTransfer?.files.length) view.dispatch({ selection: { anchor: view.posAtCoords({ x, y }, false) } });
      return take(dataTransfer?.files, view);
    },
  });
}

/** Nothing is saved until the person changes the text. */
export function createEditor({ parent, linking, author, spellcheck }: EditorOptions): {
  view: EditorView;
  close(): void;
} {
  const { note } = linking;
  const doc = toEditable(note.body);
  const { anchor = 0, top = 0 } = places.get(note.id) ?? {};
  const arrived = [Transaction.remote.of(true), Transaction.addToHistory.of(false)];
  const draft: Draft = new Draft(
    note,
    { text: () => view.state.doc.toString(), apply: (changes) => view.dispatch({ changes, annotations: arrived }) },
    author,
  );
  const view: EditorView = new EditorView({
    parent,
    doc,
    selection: { anchor: Math.min(anchor, doc.length) },
    scrollTo: top > 0 ? EditorView.scrollIntoView(Math.min(top, doc.length), { y: 'start' }) : undefined,
    extensions: [
      MARKDOWN,
      syntaxHighlighting(classHighlighter),
      livePreview(linking),
      completion(linking),
      uploads(linking),
      history(),
      search({ top: true }),
      keymap.of(KEYS),
      indentUnit.of('\t'),
      placeholder(t('Write, and type [[ to link a note or a task')),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({
        spellcheck: String(spellcheck),
        'aria-label': t('Text of the note'),
        tabindex: '0',
        'data-testid': 'editor',
      }),
      // The server stores no NUL.
      EditorView.clipboardInputFilter.of((text) => text.replaceAll('\0', '').toWellFormed()),
      EditorView.domEventObservers({ blur: draft.flush }),
      EditorView.updateListener.of(({ transactions }) => {
        if (transactions.some((one) => one.docChanged && !one.annotation(Transaction.remote))) draft.touch();
      }),
    ],
  });
  const stop = draft.start();
  return {
    view,
    close() {
      stop();
      places.set(note.id, {
        anchor: view.state.selection.main.head,
        top: view.lineBlockAtHeight(view.scrollDOM.scrollTop).from,
      });
      view.destroy();
    },
  };
}
