import { AlignLeftIcon, ListTreeIcon, RepeatIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { attempt } from '@/components/ui/attempt';
import { cn } from '@/components/ui/class-names';
import { Initial } from '@/components/ui/surfaces';
import { nudge } from '../controllers/task-commands.js';
import { t } from '../controllers/store.js';
import { keyOf, projectOf, titleOf, type Group, type Item, type Task } from '../domain/views.js';
import { useApp } from './app-context.js';
import { ItemMenu } from './item-menu.js';
import { takeFocus } from './item-keys.js';
import { Check, Dot } from './marks.js';
import { DROP_LINE, dragProps } from './drag-and-drop.js';
import { ruleInWords, shortDay } from './words.js';

function TaskFacts({ task, withProject }: { task: Task; withProject: boolean }): ReactNode {
  const { space } = useApp();
  const subtasks = space.subtasks.get(task.id) ?? [];
  const project = withProject ? projectOf(space, task) : undefined;
  return (
    <>
      {task.notes && <AlignLeftIcon role="img" aria-label={t('Has notes')} className="size-3.5" />}
      {subtasks.length > 0 && (
        <span className="flex items-center gap-1 tabular-nums">
          <ListTreeIcon role="img" aria-label={t('Subtasks')} className="size-3.5" />
          {subtasks.filter(({ completedAt }) => completedAt).length}/{subtasks.length}
        </span>
      )}
      {space.labels
        .filter(({ id }) => task.labelIds.includes(id))
        .slice(0, 3)
        .map(({ id, name }) => (
          <span key={id} className="max-w-24 truncate rounded-full border px-1.5 max-sm:hidden">
            {name}
          </span>
        ))}
      {project && (
        <span className="flex items-center gap-1.5" title={project.name}>
          <Dot project={project} />
          <span className="max-w-28 truncate max-sm:sr-only">{project.name}</span>
        </span>
      )}
    </>
  );
}

function Facts({ item, group }: { item: Item; group: Group }): ReactNode {
  const { space, people } = useApp();
  const { row, occurrence } = item;
  const date = occurrence?.date === group.day ? undefined : occurrence?.date;
  const tone = item.done || !date ? '' : date < space.today ? 'text-danger' : date === space.today ? 'text-brand' : '';
  const person = item.kind === 'task' ? people.find(({ id }) => id === item.row.assigneeId) : undefined;
  return (
    <span className="flex shrink-0 items-center gap-2.5 text-xs text-muted empty:hidden">
      {item.kind === 'task' && <TaskFacts task={item.row} withProject={!group.home} />}
      {row.startDate && row.startDate > space.today && (
        <span>{t('Starts {{day}}', { day: shortDay(row.startDate, space.today) })}</span>
      )}
      {(date ?? row.rrule) && (
        <span className={`flex items-center gap-1 ${tone}`} data-testid="due">
          {row.rrule && (
            <RepeatIcon
              role="img"
              aria-label={ruleInWords(row.rrule, row.dueDate ?? space.today, row.repeatsFromCompletion)}
              className="size-3"
            />
          )}
          {date && shortDay(date, space.today)}
        </span>
      )}
      {person && (
        <span role="img" aria-label={person.name} title={person.name}>
          <Initial name={person.name} className="rounded-full" />
        </span>
      )}
    </span>
  );
}

export interface ItemRowProps {
  item: Item;
  group: Group;
  groups: Group[];
  /** As on a board. */
  card?: boolean;
}

export function ItemRow({ item, group, groups, card }: ItemRowProps): ReactNode {
  const { route, canWrite } = useApp();
  const key = keyOf(item, group);
  const movable = canWrite && group.home && item.kind === 'task' ? item.row : undefined;
  const title = cn(
    'min-w-0 flex-1 cursor-pointer text-left outline-none',
    card ? 'py-1.5 wrap-anywhere' : 'h-full truncate leading-10',
    item.done && 'text-muted line-through',
  );
  const focusing = {
    'data-title': true,
    'data-testid': 'title',
    className: title,
    ref: (element: HTMLElement | null) => takeFocus(key, element),
  };
  const menu = (
    <ItemMenu
      item={item}
      onNudge={movable && ((step) => attempt(nudge(movable, groups, group, step)))}
      className="group-focus-within:opacity-100 group-hover:opacity-100 aria-expanded:opacity-100 pointer-fine:opacity-0"
    />
  );
  return (
    <div
      className={cn(
        'group relative flex has-[[data-title]:focus-visible]:outline-2 has-[[data-title]:focus-visible]:-outline-offset-2 has-[[data-title]:focus-visible]:outline-brand',
        card
          ? 'flex-wrap items-start gap-x-1 rounded-lg border bg-raised p-1 shadow-xs'
          : 'h-10 items-center gap-1.5 rounded-md hover:bg-hover',
        item.nested && 'ml-7',
        DROP_LINE,
      )}
      data-item={key}
      data-testid="item"
      {...(movable && dragProps(group, movable))}
    >
      <Check item={item} />
      {item.kind === 'task' ? (
        <button type="button" onClick={() => route.set({ task: item.row.id })} {...focusing}>
          {titleOf(item)}
        </button>
      ) : (
        <a href={route.hrefOf(`/projects/${item.row.id}`)} {...focusing} className={cn(title, 'font-medium')}>
          {titleOf(item)}
        </a>
      )}
      {card ? (
        <>
          {menu}
          <span className="w-full pb-1 pl-9 has-[>:empty]:hidden">
            <Facts item={item} group={group} />
          </span>
        </>
      ) : (
        <>
          <Facts item={item} group={group} />
          {menu}
        </>
      )}
    </div>
  );
}
