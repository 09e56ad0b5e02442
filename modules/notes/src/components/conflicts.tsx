import { useMemo, useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { Alert } from '@/components/ui/surfaces';
import { rewrite } from '../controllers/save-note.js';
import { t, type Note } from '../controllers/store.js';
import { toEditable } from '../domain/endings.js';
import { conflictsIn } from '../domain/three-way-merge.js';

/** Where two people changed the same words, the note holds both versions until someone chooses. */
export function Conflicts({ note }: { note: Note }): ReactNode {
  const [choosing, setChoosing] = useState(false);
  const conflicts = useMemo(() => conflictsIn(toEditable(note.body)), [note.body]);
  const [first] = conflicts;
  if (!first) return null;
  const keep = (kept: string): void => {
    // The last line had no ending before the markers came.
    rewrite(
      note,
      (text) =>
        text.slice(0, first.from) +
        (text[first.to - 1] === '\n' ? kept : kept.replace(/\n$/, '')) +
        text.slice(first.to),
    );
    setChoosing(conflicts.length > 1);
  };
  return (
    <>
      <Alert className="mx-4 flex items-center justify-between gap-3 py-1.5 pr-1.5" data-testid="conflicts">
        {t('{{count}} passages were changed in two ways. Both are kept.', { count: conflicts.length })}
        <Button className="text-ink" onClick={() => setChoosing(true)} data-testid="choose">
          {t('Choose')}
        </Button>
      </Alert>
      {choosing && (
        <Dialog
          title={t('Which version stays?')}
          text={t('The other can still be found in the history.')}
          onClose={() => setChoosing(false)}
          className="max-w-3xl"
        >
          <div className="grid gap-3 sm:grid-cols-2">
            {first.sides.map(({ name, text }, at) => (
              <section
                key={at}
                className="flex min-w-0 flex-col gap-2 rounded-lg border p-3"
                data-testid="side-of-conflict"
              >
                <h3 className="truncate font-medium">{name}</h3>
                <p tabIndex={0} className="max-h-64 flex-1 overflow-y-auto whitespace-pre-wrap wrap-anywhere">
                  {text || <i className="text-muted">{t('Deleted')}</i>}
                </p>
                <Button onClick={() => keep(text)} data-testid="keep">
                  {t('Keep this')}
                </Button>
              </section>
            ))}
          </div>
          <Button
            className="self-end"
            onClick={() => keep(first.sides.map(({ text }) => text).join(''))}
            data-testid="keep-both"
          >
            {t('Keep both')}
          </Button>
        </Dialog>
      )}
    </>
  );
}
