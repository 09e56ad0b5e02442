import { InboxIcon, PlusIcon, SearchXIcon, Trash2Icon } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Heading } from '@/components/ui/heading';
import { toast } from '@/components/ui/toast';
import { useCommand } from '@/components/ui/use-command';
import { t } from '@/lib/i18n';
import { filtersOf, PAGE_SIZE, withChanges } from '@/lib/screens/list-state';
import type { FirstPage } from '@/lib/screens/first-rows';
import type { Screen } from '@/lib/schema/screen';
import { AddFilter, FilterChip } from './filters.js';
import { RowsPanel } from './rows-panel.js';
import { SearchBox } from './search-box.js';
import { useRowDialogs } from './use-row-dialogs.js';
import { useRows } from './use-rows.js';

export interface ListScreenProps {
  screen: Screen;
  first: FirstPage;
  /** The `list.actions` zone. */
  actions?: ReactNode;
}

/** State that lives in the address, so that a view can be shared, reloaded and gone back to. */
function useAddressState(initial: string): [string, (state: string, replace?: boolean) => void] {
  const [state, setState] = useState(initial);
  useEffect(() => {
    const follow = (): void => setState(location.search.slice(1));
    addEventListener('popstate', follow);
    return () => removeEventListener('popstate', follow);
  }, []);
  const go = (next: string, replace = false): void => {
    history[replace ? 'replaceState' : 'pushState'](null, '', location.pathname + (next && `?${next}`));
    setState(next);
  };
  return [state, go];
}

export function ListScreen({ screen, first, actions }: ListScreenProps): ReactNode {
  const [state, go] = useAddressState(first.state);
  const rows = useRows(screen, state, PAGE_SIZE, first);
  const [selectedIds, select] = useState<string[]>([]);
  const dialogs = useRowDialogs(screen, (message) => {
    toast.success(message);
    rows.reload();
  });

  const search = new URLSearchParams(state).get('search') ?? '';
  const filters = filtersOf(state);
  // Only rows in view can be selected, so nothing is deleted unseen.
  const selected = rows.page?.data.filter(({ id }) => selectedIds.includes(id)) ?? [];
  const change = (changes: Record<string, string>, replace?: boolean): void => {
    select([]);
    go(withChanges(state, changes), replace);
  };

  const newTitle = t('New {{noun}}', { noun: screen.noun });
  useCommand(screen.can.create && { id: 'create', title: newTitle, shortcut: 'c', run: () => dialogs.create() });
  const newButton = (testId: string): ReactNode =>
    screen.can.create && (
      <Button variant="primary" onClick={() => dialogs.create()} data-testid={testId}>
        <PlusIcon />
        {newTitle}
      </Button>
    );

  const empty =
    search || filters.length > 0 ? (
      <EmptyState icon={SearchXIcon} title={t('Nothing matches')} text={t('Try other words, or fewer filters.')}>
        <Button onClick={() => go('')} data-testid="reset">
          {t('Reset the view')}
        </Button>
      </EmptyState>
    ) : (
      <EmptyState
        icon={InboxIcon}
        title={t('Nothing here yet')}
        text={screen.can.create ? t('Add the first {{noun}} to get started.', { noun: screen.noun }) : undefined}
      >
        {newButton('create-first')}
      </EmptyState>
    );

  return (
    <div data-testid="list-screen">
      <Heading title={screen.title}>
        {actions}
        {newButton('create')}
      </Heading>
      <div className="mb-3 flex flex-wrap items-center gap-2">
        {screen.searchable && <SearchBox value={search} onChange={(text) => change({ search: text }, search !== '')} />}
        <AddFilter screen={screen} onAdd={(name, value) => change({ [name]: value })} />
        {filters.map((filter) => (
          <FilterChip
            key={filter.name}
            screen={screen}
            filter={filter}
            onRemove={() => change({ [filter.name]: '' })}
          />
        ))}
        {selected.length > 0 && (
          <Button
            onClick={() => dialogs.remove(selected)}
            className="ml-auto text-danger"
            data-testid="delete-selected"
          >
            <Trash2Icon />
            {t('Delete {{count}} selected', { count: selected.length })}
          </Button>
        )}
      </div>
      <RowsPanel
        screen={screen}
        rows={rows}
        take={PAGE_SIZE}
        dialogs={dialogs}
        selection={screen.can.delete ? { ids: selectedIds, set: select } : undefined}
        onChange={change}
        onReset={state ? () => go('') : undefined}
        empty={empty}
      />
      {dialogs.dialog}
    </div>
  );
}
