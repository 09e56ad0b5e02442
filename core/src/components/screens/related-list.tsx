import { PlusIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { toast } from '@/components/ui/toast';
import { t } from '@/lib/i18n';
import { RELATED_PAGE_SIZE, withChanges } from '@/lib/screens/list-state';
import type { RelatedList as Related } from '@/lib/screens/first-rows';
import { RowsPanel } from './rows-panel.js';
import { useRowDialogs } from './use-row-dialogs.js';
import { useRows } from './use-rows.js';

/** The rows of one model that refer to the record with this id. */
export function RelatedList({ related: { screen, key, first }, id }: { related: Related; id: string }): ReactNode {
  const [state, setState] = useState(first.state);
  const rows = useRows(screen, state, RELATED_PAGE_SIZE, first);
  const dialogs = useRowDialogs(screen, (message) => {
    toast.success(message);
    rows.reload();
  });
  const field = screen.fields.find((candidate) => candidate.key === key);

  return (
    <section data-testid={`related-${screen.key}-${key}`}>
      <div className="mb-2 flex h-9 items-center justify-between gap-2">
        <h2 className="truncate font-semibold">
          <a href={`${screen.href}?${first.state}`} className="hover:underline">
            {screen.title}
          </a>
        </h2>
        {screen.can.create && !field?.readOnly && (
          <Button
            variant="ghost"
            onClick={() => dialogs.create({ [key]: field?.many ? [id] : id })}
            data-testid="create-related"
          >
            <PlusIcon />
            {t('New {{noun}}', { noun: screen.noun })}
          </Button>
        )}
      </div>
      <RowsPanel
        screen={screen}
        rows={rows}
        take={RELATED_PAGE_SIZE}
        dialogs={dialogs}
        onChange={(changes) => setState(withChanges(state, changes))}
        empty={<p className="p-6 text-center text-muted">{t('Nothing here yet')}</p>}
      />
      {dialogs.dialog}
    </section>
  );
}
