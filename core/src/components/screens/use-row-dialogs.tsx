import { useState, type ReactNode } from 'react';
import { Confirm, type Question } from '@/components/ui/dialog';
import { errorText } from '@/components/ui/form';
import { toast } from '@/components/ui/toast';
import { api, isNexusError } from '@/lib/api';
import { t, viewer } from '@/lib/i18n';
import type { Data, WireRow } from '@/lib/schema/values';
import { sourceFor } from '@/lib/screens/data-source';
import { titleOf, type RowAction, type Screen } from '@/lib/schema/screen';
import { RecordForm } from './record-form.js';

export interface RowDialogs {
  create(preset?: Data): void;
  edit(row: WireRow): void;
  remove(rows: WireRow[]): void;
  act(action: RowAction, row: WireRow): void;
  /** Render this. */
  dialog: ReactNode;
}

/** Deletes what it can. Returns why each of the others stayed. */
async function deleteEach(screen: Screen, rows: WireRow[]): Promise<unknown[]> {
  const source = await sourceFor(screen);
  const failures: unknown[] = [];
  // One that has gone already, perhaps by a cascade from another of these, is as good as deleted.
  for (const { id } of rows)
    await source.delete(id).catch((error: unknown) => isNexusError(error, 'not_found') || failures.push(error));
  return failures;
}

/** What can be done to a screen's rows, each behind its form or question. */
export function useRowDialogs(
  screen: Screen,
  onDone: (message: string, outcome: 'changed' | 'deleted') => void,
): RowDialogs {
  const [dialog, setDialog] = useState<ReactNode>();
  const close = (): void => setDialog(undefined);
  const ask = (question: Question): void => setDialog(<Confirm question={question} onClose={close} />);

  function form(row?: WireRow, preset?: Data): void {
    const saved = (result: WireRow): void => {
      close();
      const name = titleOf(screen, result);
      onDone(row ? t('Saved {{name}}', { name }) : t('Created {{name}}', { name }), 'changed');
    };
    setDialog(<RecordForm screen={screen} row={row} preset={preset} onSaved={saved} onClose={close} />);
  }

  function remove(rows: WireRow[]): void {
    const name = rows.length === 1 && rows[0] ? titleOf(screen, rows[0]) : undefined;
    ask({
      title: name ? t('Delete {{name}}?', { name }) : t('Delete {{count}} records?', { count: rows.length }),
      text:
        screen.cascades.length > 0
          ? t('Related {{kinds}} are deleted too. This cannot be undone.', {
              kinds: new Intl.ListFormat(viewer().language).format(screen.cascades),
            })
          : t('This cannot be undone.'),
      confirm: t('Delete'),
      danger: true,
      async run() {
        const failures = await deleteEach(screen, rows);
        if (failures.length === rows.length) throw failures[0];
        onDone(
          name
            ? t('Deleted {{name}}', { name })
            : t('Deleted {{count}} records', { count: rows.length - failures.length }),
          'deleted',
        );
        if (failures.length > 0)
          toast.error(t('{{count}} records were not deleted', { count: failures.length }), {
            description: errorText(failures[0]),
            duration: 10_000,
          });
      },
    });
  }

  function act(action: RowAction, row: WireRow): void {
    const title = `${action.title}: ${titleOf(screen, row)}`;
    const run = async (): Promise<void> => {
      const path = action.path.replace(/\{\w+\}/, row.id);
      await ((await sourceFor(screen)).act?.(path, title) ?? api.connection.send({ method: 'POST', path }));
      onDone(t('Done. {{title}}', { title }), 'changed');
    };
    ask({ title, text: action.summary, confirm: action.title, run });
  }

  return { create: (preset) => form(undefined, preset), edit: (row) => form(row), remove, act, dialog };
}
