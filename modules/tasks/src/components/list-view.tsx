import { BookCheckIcon, CalendarDaysIcon, InboxIcon, LayersIcon, SearchXIcon, SunIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Heading } from '@/components/ui/heading';
import { formatDay, viewerZone } from '@/lib/i18n/format';
import type { View } from '../controllers/route.js';
import { localDay, t } from '../controllers/store.js';
import { addDays } from '../domain/days.js';
import { anytime, dueToday, inbox, logbook, scheduled, type Group } from '../domain/views.js';
import { useApp } from './app-context.js';
import { Filters, isFiltered, useWanted } from './filters.js';
import { ItemList } from './item-list.js';
import { QuickAdd } from './quick-add.js';

const STEP_DAYS = 42;

const EMPTY = {
  today: [SunIcon, 'Nothing is due today', 'Enjoy it, or pick something from Anytime.'],
  inbox: [InboxIcon, 'The inbox is empty', 'Tasks with no project wait here.'],
  scheduled: [CalendarDaysIcon, 'Nothing is scheduled', 'Give a task a date, and it shows here.'],
  anytime: [LayersIcon, 'Nothing to do', 'Every open task that has started shows here.'],
  logbook: [BookCheckIcon, 'Nothing is completed yet', 'What the team completes is kept here.'],
} as const;

/** Finding a moment's day is slow, and no zone changes its day within a quarter of an hour. */
function dayFinder(): (moment: string) => string {
  const [zone, days] = [viewerZone(), new Map<number, string>()];
  return (moment) => {
    const quarter = Math.floor(Date.parse(moment) / 900_000);
    if (!days.has(quarter)) days.set(quarter, localDay(moment, zone));
    return days.get(quarter) ?? '';
  };
}

export function ListView({ view, title }: { view: Exclude<View, 'projects'>; title: string }): ReactNode {
  const { space, route } = useApp();
  const [days, setDays] = useState(STEP_DAYS);
  const [dayOf] = useState(dayFinder);
  const wanted = useWanted();
  const last = addDays(space.today, days);
  const groups: Group[] = {
    today: () => dueToday(space, wanted),
    inbox: () => inbox(space, wanted),
    scheduled: () => scheduled(space, wanted, last),
    anytime: () => anytime(space, wanted),
    logbook: () => logbook(space, wanted, dayOf),
  }[view]();
  const [icon, heading, text] = isFiltered(route.query)
    ? ([SearchXIcon, 'Nothing matches', 'Try other words, or fewer filters.'] as const)
    : EMPTY[view];
  const defaults = {
    ...((view === 'today' || view === 'scheduled') && { dueDate: space.today }),
    labelIds: route.query.getAll('label'),
  };
  return (
    <div className="mx-auto w-full max-w-3xl">
      <Heading title={title}>
        <Filters />
      </Heading>
      {view !== 'logbook' && <QuickAdd defaults={defaults} label={t('Add a task')} main />}
      {groups.some(({ items }) => items.length > 0) ? (
        <ItemList groups={groups} />
      ) : (
        <EmptyState icon={icon} title={t(heading)} text={t(text)} />
      )}
      {view === 'scheduled' && (
        <div className="flex justify-center py-4">
          <Button variant="ghost" onClick={() => setDays(days + 2 * STEP_DAYS)} data-testid="show-later">
            {t('Show after {{day}}', { day: formatDay(last) })}
          </Button>
        </div>
      )}
    </div>
  );
}
