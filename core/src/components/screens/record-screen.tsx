import { PencilIcon, Trash2Icon } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Heading } from '@/components/ui/heading';
import { Alert, Card } from '@/components/ui/surfaces';
import { toast, toastAndGo } from '@/components/ui/toast';
import { useCommand } from '@/components/ui/use-command';
import { isNexusError } from '@/lib/api';
import { t } from '@/lib/i18n';
import type { WireRow } from '@/lib/schema/values';
import { sourceFor } from '@/lib/screens/data-source';
import type { RelatedList as Related } from '@/lib/screens/first-rows';
import { includesOf, titleOf, type Screen, type ScreenField } from '@/lib/schema/screen';
import { FieldValue } from './field-value.js';
import { RelatedList } from './related-list.js';
import { useRowDialogs } from './use-row-dialogs.js';

export interface RecordScreenProps {
  screen: Screen;
  row: WireRow;
  related: Related[];
  /** The `details` zones. */
  actions?: ReactNode;
  main?: ReactNode;
  side?: ReactNode;
}

/** The server's row, until a source that can be watched has a newer one, or says that it is gone. */
function useRow(screen: Screen, first: WireRow): { row: WireRow; gone?: boolean } {
  const [seen, setSeen] = useState<{ row: WireRow; gone?: boolean }>({ row: first });
  useEffect(() => {
    let latest = 0;
    const stopping = sourceFor(screen).then((source) =>
      source.watch?.(() => {
        const mine = ++latest;
        source.get(first.id, { include: includesOf(screen) }).then(
          (row) => mine === latest && setSeen({ row }),
          // If it cannot be read just now, the last known row is the best there is.
          (error: unknown) =>
            mine === latest && isNexusError(error, 'not_found') && setSeen(({ row }) => ({ row, gone: true })),
        );
      }),
    );
    return () => void stopping.then((stop) => stop?.());
  }, [screen, first.id]);
  return seen;
}

function Values({ fields, row, className }: { fields: ScreenField[]; row: WireRow; className: string }): ReactNode {
  return (
    <Card asChild className="divide-y py-1">
      <dl>
        {fields.map((field) => (
          <div key={field.key} className={`grid items-baseline gap-x-4 py-2.5 ${className}`}>
            <dt className="text-muted wrap-anywhere">{field.label}</dt>
            <dd className="min-w-0 wrap-anywhere" data-testid={`value-${field.key}`}>
              <FieldValue field={field} row={row} />
            </dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}

export function RecordScreen({ screen, row: first, related, actions, main, side }: RecordScreenProps): ReactNode {
  const { row, gone } = useRow(screen, first);
  // The zones were rendered on the server from the old row, so the whole page is fetched again.
  const dialogs = useRowDialogs(screen, (message, outcome) => {
    if (outcome === 'deleted') toastAndGo(message, screen.href);
    else void sourceFor(screen).then(({ local }) => (local ? toast.success : toastAndGo)(message));
  });
  useCommand(
    screen.can.update && {
      id: 'edit',
      title: t('Edit {{noun}}', { noun: screen.noun }),
      shortcut: 'e',
      run: () => dialogs.edit(row),
    },
  );
  useCommand(
    screen.can.delete && {
      id: 'delete',
      title: t('Delete {{noun}}', { noun: screen.noun }),
      run: () => dialogs.remove([row]),
    },
  );
  const fields = screen.fields.filter((field) => !field.hidden);

  return (
    <div className="mx-auto w-full max-w-6xl" data-testid="record-screen">
      <Heading title={titleOf(screen, row)}>
        {actions}
        {screen.actions.map((action) => (
          <Button key={action.path} onClick={() => dialogs.act(action, row)} data-testid="record-action">
            {action.title}
          </Button>
        ))}
        {screen.can.update && (
          <Button onClick={() => dialogs.edit(row)} data-testid="record-edit">
            <PencilIcon />
            {t('Edit')}
          </Button>
        )}
        {screen.can.delete && (
          <Button
            size="icon"
            aria-label={t('Delete')}
            onClick={() => dialogs.remove([row])}
            data-testid="record-delete"
          >
            <Trash2Icon />
          </Button>
        )}
      </Heading>
      {gone && (
        <Alert className="mb-5" data-testid="gone">
          {t('This has been deleted, or is no longer yours to see.')}
        </Alert>
      )}
      <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[minmax(0,1fr)_19rem]">
        <div className="flex flex-col gap-6">
          <Values
            fields={fields.filter((field) => !field.builtIn)}
            row={row}
            className="grid-cols-[5.5rem_1fr] sm:grid-cols-[10rem_1fr]"
          />
          {related.map((list) => (
            <RelatedList key={`${list.screen.key} ${list.key}`} related={list} id={row.id} />
          ))}
          {main}
        </div>
        <div className="flex flex-col gap-4" data-testid="record-side">
          {side}
          <Values
            fields={fields.filter((field) => field.builtIn)}
            row={row}
            className="grid-cols-[5.5rem_1fr] lg:grid-cols-[4.5rem_1fr]"
          />
        </div>
      </div>
      {dialogs.dialog}
    </div>
  );
}
