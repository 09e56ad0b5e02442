'use client';
import { SunIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { teamHref } from '@/lib/pages/page-context';
import type { ZoneProps } from '@/lib/registries/zone-registry';
import { t, useWorkspace } from '../../controllers/store.js';
import { dueToday, titleOf } from '../../domain/views.js';

export default function Today({ page: { team } }: ZoneProps<'home.main'>): ReactNode {
  const space = useWorkspace();
  const titles = space && dueToday(space, () => true).flatMap(({ items }) => items.map(titleOf));
  return (
    <a
      href={team ? teamHref(team, '/today') : ''}
      className="flex h-20 items-center gap-4 rounded-lg border px-4 hover:bg-panel"
      data-testid="today"
    >
      <SunIcon className="size-6 shrink-0 text-brand" />
      <span className="min-w-0">
        <span className="block text-base font-semibold">
          {!titles
            ? t('Today')
            : titles.length > 0
              ? t('{{count}} things for today', { count: titles.length })
              : t('Nothing is due today')}
        </span>
        <span className="block truncate text-muted">{titles?.slice(0, 5).join(' · ')}</span>
      </span>
    </a>
  );
}
