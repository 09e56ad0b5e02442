import { FlagIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useRow } from '@modules/sync';
import { attempt } from '@/components/ui/attempt';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { Select } from '@/components/ui/inputs';
import { Loaded } from '@/components/ui/loaded';
import { Time } from '@/components/ui/time';
import { toast } from '@/components/ui/toast';
import { api } from '@/lib/api';
import { notes, t, type Note } from '../controllers/store.js';
import { bare, titleOf } from '../domain/paths.js';
import type { Version } from '../schemas.js';
import { useApp } from './app-context.js';
import { DiffView } from './diff-view.js';

const PAGE = 100;

function Changes({ note, versionId }: { note: Note; versionId: string }): ReactNode {
  const { canWrite, show } = useApp();
  const [against, setAgainst] = useState('previous');
  async function restore(body: string): Promise<void> {
    const title = t('Restore {{name}}', { name: titleOf(note.path) });
    await notes.act({
      path: `/notes/notes/${note.id}/versions/${versionId}/restore`,
      title,
      effects: [{ model: 'notes.note', id: note.id, values: { body } }],
    });
    toast.success(t('Restored. What it replaced is still in the history.'));
    show();
  }
  return (
    <Loaded load={(signal) => api.notes.getVersion({ id: note.id, versionId }, { signal })} of={versionId}>
      {({ id, body, previousBody }) => (
        <div className="flex h-[45vh] flex-col gap-2 sm:h-[60vh]">
          <div className="flex items-center justify-between gap-2">
            <Select
              aria-label={t('Compare')}
              value={against}
              onChange={({ target }) => setAgainst(target.value)}
              className="md:h-8"
            >
              <option value="previous">{t('Its changes')}</option>
              <option value="now">{t('Against today’s text')}</option>
            </Select>
            {canWrite && !note.trashedAt && (
              <Button
                variant="primary"
                disabled={id !== versionId || body === note.body}
                onClick={() => attempt(restore(body))}
                data-testid="restore-version"
              >
                {t('Restore')}
              </Button>
            )}
          </div>
          <DiffView before={against === 'now' ? note.body : previousBody} after={body} />
        </div>
      )}
    </Loaded>
  );
}

function Versions({ note, first }: { note: Note; first: Version[] }): ReactNode {
  const [older, setOlder] = useState<Version[][]>([]);
  const [picked, pick] = useState<string>();
  const all = [...new Map([first, ...older].flat().map((version) => [version.id, version])).values()];
  const shown = picked ?? all[0]?.id;
  const more = async (): Promise<void> =>
    setOlder([...older, await api.notes.listVersions({ id: note.id, before: all.at(-1)?.id })]);
  return (
    <div className="grid grid-cols-1 gap-4 sm:grid-cols-[14rem_minmax(0,1fr)]">
      <div className="flex max-h-36 flex-col gap-px overflow-y-auto sm:max-h-[60vh]">
        {all.map(({ id, at, author, path, trashed, checkpoints }, index) => (
          <button
            key={id}
            type="button"
            aria-current={id === shown || undefined}
            onClick={() => pick(id)}
            className="cursor-pointer rounded-md px-2 py-1.5 text-left -outline-offset-2 hover:bg-hover aria-[current]:bg-hover"
            data-testid="version"
          >
            <Time value={at} />
            <span className="block truncate text-xs text-muted">
              {author ?? t('A former member')}
              {trashed && ` · ${t('Moved to the trash')}`}
              {path !== (all[index + 1]?.path ?? path) && ` · ${t('Renamed to {{name}}', { name: bare(path) })}`}
            </span>
            {checkpoints.map((name) => (
              <span key={name} className="flex items-center gap-1 text-xs font-medium">
                <FlagIcon className="size-3 shrink-0 text-brand" />
                <span className="truncate">{name}</span>
              </span>
            ))}
          </button>
        ))}
        {(older.at(-1) ?? first).length === PAGE && (
          <Button variant="ghost" onClick={() => attempt(more())}>
            {t('Show older')}
          </Button>
        )}
      </div>
      {shown && <Changes note={note} versionId={shown} />}
    </div>
  );
}

export function HistoryDialog({ noteId }: { noteId: string }): ReactNode {
  const { show } = useApp();
  const note = useRow(notes, noteId);
  return (
    note && (
      <Dialog
        title={t('History of {{name}}', { name: titleOf(note.path) })}
        onClose={() => show()}
        className="max-w-4xl"
        data-testid="history-dialog"
      >
        <Loaded load={(signal) => api.notes.listVersions({ id: noteId }, { signal })} watch="notes.note">
          {(first) => <Versions note={note} first={first} />}
        </Loaded>
      </Dialog>
    )
  );
}
