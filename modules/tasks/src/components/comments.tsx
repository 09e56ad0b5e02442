import { XIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useRows } from '@modules/sync';
import { attempt } from '@/components/ui/attempt';
import { Button } from '@/components/ui/button';
import { Textarea } from '@/components/ui/inputs';
import { Initial } from '@/components/ui/surfaces';
import { Time } from '@/components/ui/time';
import { comments, t } from '../controllers/store.js';
import { UNDO_MS, undoable } from '../controllers/undo.js';
import { useApp } from './app-context.js';
import { onFirstClick } from './first-click.js';

/** By task, so that closing its dialog loses nothing. */
const drafts = new Map<string, string>();

function warnOfDrafts(event: Event): void {
  if ([...drafts.values()].some((text) => text.trim())) event.preventDefault();
}

async function remove(id: string): Promise<void> {
  const deletion = await comments.delete(id, { holdMs: UNDO_MS });
  undoable(() => deletion.undo(), t('Deleted the comment'));
}

export function Comments({ taskId }: { taskId: string }): ReactNode {
  const { people, userId, canWrite, isAdmin } = useApp();
  const [text, setText] = useState(drafts.get(taskId) ?? '');
  const own = (useRows(comments) ?? [])
    .filter((one) => one.taskId === taskId)
    .sort((a, b) => a.createdAt.localeCompare(b.createdAt));
  function type(next: string): void {
    drafts.set(taskId, next);
    setText(next);
    addEventListener('beforeunload', warnOfDrafts);
  }
  function send(): void {
    if (!text.trim()) return;
    const sent = comments.create({ taskId, text: text.trim() }, { authorId: userId });
    type('');
    sent.catch(() => type(text));
    attempt(sent);
  }
  if (own.length === 0 && !canWrite) return null;
  return (
    <section className="flex flex-col gap-3">
      <h3 className="font-semibold">{t('Comments')}</h3>
      {own.map(({ id, authorId, createdAt, text: said }) => {
        const name = people.find((person) => person.id === authorId)?.name ?? t('Someone');
        return (
          <div key={id} className="flex gap-2.5" data-testid="comment">
            <Initial name={name} className="size-6 rounded-full" />
            <div className="min-w-0 flex-1">
              <p className="text-xs leading-6 text-muted">
                <span className="text-sm font-medium text-ink">{name}</span> <Time value={createdAt} />
              </p>
              <p className="whitespace-pre-wrap wrap-anywhere">{said}</p>
            </div>
            {canWrite && (authorId === userId || isAdmin) && (
              <Button
                variant="ghost"
                size="icon"
                aria-label={t('Delete the comment')}
                onClick={onFirstClick(() => remove(id))}
              >
                <XIcon />
              </Button>
            )}
          </div>
        );
      })}
      {canWrite && (
        <div className="flex items-end gap-2">
          <Textarea
            value={text}
            onChange={({ target }) => type(target.value)}
            onKeyDown={({ key, ctrlKey, metaKey }) => key === 'Enter' && (ctrlKey || metaKey) && send()}
            aria-label={t('Write a comment')}
            placeholder={t('Write a comment')}
            maxLength={20_000}
            className="min-h-9"
            data-testid="new-comment"
          />
          <Button disabled={!text.trim()} onClick={send} className="md:h-9" data-testid="send-comment">
            {t('Send')}
          </Button>
        </div>
      )}
    </section>
  );
}
