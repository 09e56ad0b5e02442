import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { t } from '../controllers/store.js';
import type { Group } from '../domain/views.js';
import { ItemKeys, onArrow } from './item-keys.js';
import { GroupHeading, type GroupsProps } from './item-list.js';
import { ItemRow } from './item-row.js';
import { DROP_LINE, dropProps } from './drag-and-drop.js';

const AT_ONCE = 40;

function Column({ group, actionsFor }: Pick<GroupsProps, 'actionsFor'> & { group: Group }): ReactNode {
  const [shown, setShown] = useState(AT_ONCE);
  return (
    <section className="flex w-72 shrink-0 flex-col gap-1.5 rounded-lg bg-panel px-1.5" data-testid="column">
      <GroupHeading group={group} actionsFor={actionsFor} fallback={t('No section')} />
      {group.items.slice(0, shown).map((item) => (
        <ItemRow key={item.row.id} item={item} group={group} groups={[group]} card />
      ))}
      {group.items.length > shown && (
        <Button variant="ghost" onClick={() => setShown(shown + 5 * AT_ONCE)}>
          {t('Show more')}
        </Button>
      )}
      <div className={`min-h-16 flex-1 ${DROP_LINE}`} data-testid="column-end" {...dropProps(group, 'end')} />
    </section>
  );
}

/** A column for each section. That of the tasks with none is shown only when it is needed. */
export function Board({ groups: all, actionsFor }: GroupsProps): ReactNode {
  const groups = all.filter(({ name, items }) => name !== undefined || items.length > 0 || all.length === 1);
  return (
    <div
      role="group"
      aria-label={t('Board')}
      tabIndex={0}
      className="flex gap-3 overflow-x-auto pb-4"
      onKeyDown={onArrow}
    >
      <ItemKeys groups={groups} board />
      {groups.map((group) => (
        <Column key={group.key} group={group} actionsFor={actionsFor} />
      ))}
    </div>
  );
}
