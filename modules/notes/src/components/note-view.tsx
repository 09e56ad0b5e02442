import { BookOpenIcon, HistoryIcon, PanelRightIcon, PencilIcon } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { useCommand } from '@/components/ui/use-command';
import { fold } from '@/lib/i18n/text';
import { Linking } from '../controllers/follow-links.js';
import { useRemembered } from '../controllers/remembered.js';
import { scanNow, useInSteps } from '../controllers/scans.js';
import { t, type Note } from '../controllers/store.js';
import { countWords, type Heading } from '../domain/scan.js';
import { useApp } from './app-context.js';
import { Conflicts } from './conflicts.js';
import { Editor } from './editor.js';
import { FileHeader } from './file-header.js';
import { HistoryDialog } from './history-dialog.js';
import { IconButton } from './icon-button.js';
import { Reader } from './reader.js';
import { SidePane } from './side-pane.js';

/** A heading to scroll to, and which of the note's it is. */
export type Goal = Heading & { index: number };

// A link to a heading leaves out its punctuation.
const lettersOf = (text: string): string => fold(text).replace(/[^\p{L}\p{N}]/gu, '');

export function NoteView({ note }: { note: Note }): ReactNode {
  const { vault, address, canWrite, show } = useApp();
  const [linking] = useState(() => new Linking(note, address.hrefOf(''), canWrite));
  const [wantsToRead, setReading] = useState(vault.openIn === 'read' && note.body !== '');
  // Beside the note it stays as it was left. On a narrow screen it covers the note, so it starts closed.
  const [docked, setDocked] = useRemembered('side', true);
  const [covering, setCovering] = useState(false);
  const isWide = innerWidth >= 1280;
  const canEdit = canWrite && !note.trashedAt;
  const reading = wantsToRead || !canEdit;
  const words = useInSteps(note.body, countWords);

  const heading = address.query.get('heading');
  const linked = useMemo(() => {
    const headings = heading ? scanNow(linking.note).headings : [];
    const index = headings.findIndex(({ text }) => lettersOf(text) === lettersOf(heading ?? ''));
    return headings[index] && { ...headings[index], index };
  }, [heading, linking]);
  // A click in the outline holds until the address names another heading.
  const [clicked, setClicked] = useState<{ goal: Goal; over: Goal | undefined }>();
  const goal = clicked && clicked.over === linked ? clicked.goal : linked;

  const switchView = { title: reading ? t('Edit the note') : t('Reading view'), run: () => setReading(!reading) };
  const history = { title: t('History'), run: () => show(<HistoryDialog noteId={note.id} />) };
  const side = {
    title: t('Outline and backlinks'),
    run: () => (isWide ? setDocked((on) => !on) : setCovering(!covering)),
  };
  useCommand(canEdit && { id: 'switch-view', shortcut: '$mod+e', ...switchView });
  useCommand({ id: 'note-history', ...history });
  useCommand({ id: 'side-pane', ...side });
  const showsSide = isWide ? docked : covering;

  return (
    <div className="relative flex min-h-0 flex-1">
      <div className="flex min-w-0 flex-1 flex-col">
        <FileHeader file={{ kind: 'note', id: note.id, path: note.path }} isTrashed={note.trashedAt !== null}>
          <span className="mx-2 shrink-0 text-xs text-muted tabular-nums" data-testid="words">
            {words !== undefined && t('{{count}} words', { count: words })}
          </span>
          {canEdit && (
            <IconButton
              icon={reading ? PencilIcon : BookOpenIcon}
              label={switchView.title}
              onClick={switchView.run}
              data-testid="switch-view"
            />
          )}
          <IconButton icon={HistoryIcon} label={history.title} onClick={history.run} data-testid="history" />
          <IconButton
            icon={PanelRightIcon}
            label={side.title}
            aria-expanded={showsSide}
            onClick={side.run}
            data-testid="side"
          />
        </FileHeader>
        {canEdit && <Conflicts note={note} />}
        {reading ? (
          <Reader note={note} linking={linking} goal={goal} canEdit={canEdit} />
        ) : (
          <Editor linking={linking} goal={goal} />
        )}
      </div>
      {showsSide && (
        <SidePane
          note={note}
          className={isWide ? '' : 'absolute top-11 right-0 bottom-0 z-10 border-t shadow-lg'}
          onHeading={(next) => {
            setClicked({ goal: next, over: linked });
            setCovering(false);
          }}
        />
      )}
    </div>
  );
}
