import { useWindowVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useState, type ReactNode } from 'react';
import { formatNumber } from '@/lib/i18n/format';
import { t } from '../controllers/store.js';
import { keyOf, type Group, type Item } from '../domain/views.js';
import { useApp } from './app-context.js';
import { ItemKeys, onArrow } from './item-keys.js';
import { ItemRow } from './item-row.js';
import { DROP_LINE, dropProps } from './drag-and-drop.js';
import { longDay } from './words.js';

const LINE = 40;

export interface GroupsProps {
  groups: Group[];
  /** Beside a group's heading. */
  actionsFor?: ((group: Group) => ReactNode) | undefined;
}

export function GroupHeading({
  group,
  actionsFor,
  fallback,
}: Pick<GroupsProps, 'actionsFor'> & { group: Group; fallback?: string }): ReactNode {
  const { today } = useApp().space;
  const name = group.day
    ? longDay(group.day, today)
    : (group.name ?? { overdue: t('Overdue'), inbox: t('Inbox') }[group.key] ?? fallback);
  return (
    <div
      className={`flex h-10 items-end gap-2 pl-2 ${DROP_LINE}`}
      data-testid="group"
      {...(group.home && dropProps(group, 'start'))}
    >
      <h2 className={`truncate pb-1.5 font-semibold ${group.key === 'overdue' ? 'text-danger' : ''}`}>{name}</h2>
      <span className="mr-auto pb-1.5 text-muted tabular-nums">
        {group.items.length > 0 && formatNumber(group.items.length)}
      </span>
      {actionsFor?.(group)}
    </div>
  );
}

/** Only the lines in view are drawn. They are all of one height, so any can be found by arithmetic. */
export function ItemList({ groups, actionsFor }: GroupsProps): ReactNode {
  const [top, setTop] = useState(0);
  const measure = useCallback((element: HTMLElement | null) => setTop(element?.offsetTop ?? 0), []);
  const headed = (group: Group): boolean =>
    Boolean(group.day ?? group.name) || group.key === 'overdue' || (group.key === 'inbox' && groups.length > 1);
  const sizeOf = (group: Group): number => group.items.length + Number(headed(group));
  const count = groups.reduce((sum, group) => sum + sizeOf(group), 0);
  // oxlint-disable-next-line react/incompatible-library -- nothing that it returns is memoised
  const virtualizer = useWindowVirtualizer({
    count,
    estimateSize: () => LINE,
    overscan: 6,
    scrollMargin: top,
    useFlushSync: false,
  });

  function lineAt(index: number): [Group, Item | undefined] | undefined {
    let rest = index;
    for (const group of groups) {
      if (rest < sizeOf(group)) return [group, group.items[rest - Number(headed(group))]];
      rest -= sizeOf(group);
    }
    return undefined;
  }

  return (
    <div
      ref={measure}
      className="relative -mx-2"
      style={{ height: count * LINE }}
      onKeyDown={onArrow}
      data-testid="items"
    >
      <ItemKeys groups={groups} />
      {virtualizer.getVirtualItems().map(({ index }) => {
        const [group, item] = lineAt(index) ?? [];
        return (
          group && (
            <div
              key={item ? keyOf(item, group) : group.key}
              className={`absolute inset-x-0 scroll-my-16 ${item ? '' : 'shadow-[0_1px_0_var(--line)]'}`}
              style={{ top: index * LINE }}
            >
              {item ? (
                <ItemRow item={item} group={group} groups={groups} />
              ) : (
                <GroupHeading group={group} actionsFor={actionsFor} />
              )}
            </div>
          )
        );
      })}
    </div>
  );
}
