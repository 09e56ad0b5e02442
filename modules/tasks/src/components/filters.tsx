import type { ReactNode } from 'react';
import { SearchBox } from '@/components/screens';
import { Select } from '@/components/ui/inputs';
import { t } from '../controllers/store.js';
import type { Wanted } from '../domain/views.js';
import { useApp } from './app-context.js';

/** A task with no assignee is its creator's. */
export function useWanted(): Wanted {
  const { query } = useApp().route;
  const [label, person, words] = [query.get('label'), query.get('person'), query.get('search')?.toLowerCase()];
  return ({ kind, row }) => {
    if (kind === 'project') return !label && !person && (!words || row.name.toLowerCase().includes(words));
    if ((label && !row.labelIds.includes(label)) || (person && (row.assigneeId ?? row.creatorId) !== person))
      return false;
    return !words || row.title.toLowerCase().includes(words) || row.notes?.toLowerCase().includes(words) === true;
  };
}

export const isFiltered = (query: URLSearchParams): boolean =>
  ['label', 'person', 'search'].some((name) => query.has(name));

export function Filters(): ReactNode {
  const { space, people, route } = useApp();
  const filter = (name: string, all: string, options: { id: string; name: string }[]): ReactNode => (
    <Select
      aria-label={all}
      value={route.query.get(name) ?? ''}
      onChange={({ target }) => route.set({ [name]: target.value })}
      className="max-w-36 truncate md:h-8"
      data-testid={`filter-${name}`}
    >
      <option value="">{all}</option>
      {options.map((option) => (
        <option key={option.id} value={option.id}>
          {option.name}
        </option>
      ))}
    </Select>
  );
  return (
    <>
      {route.view === 'anytime' || route.view === 'logbook' ? (
        <SearchBox value={route.query.get('search') ?? ''} onChange={(search) => route.set({ search })} />
      ) : null}
      {people.length > 1 && filter('person', t('Everyone'), people)}
      {space.labels.length > 0 && filter('label', t('Any label'), space.labels)}
    </>
  );
}
