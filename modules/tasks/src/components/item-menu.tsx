import {
  ArrowDownIcon,
  ArrowUpIcon,
  CalendarIcon,
  CheckCheckIcon,
  EllipsisIcon,
  SkipForwardIcon,
  Trash2Icon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { attempt } from '@/components/ui/attempt';
import { Button } from '@/components/ui/button';
import { FormDialog } from '@/components/ui/dialog';
import { Field, Input } from '@/components/ui/inputs';
import { Menu, MenuItem } from '@/components/ui/menu';
import { refuseField } from '@/lib/screens';
import { deleteTask, edit } from '../controllers/task-commands.js';
import { endSeries, moveOccurrence, skip } from '../controllers/series.js';
import { t } from '../controllers/store.js';
import { addDays } from '../domain/days.js';
import { repeats } from '../domain/series.js';
import { titleOf, type Item } from '../domain/views.js';
import { useApp } from './app-context.js';

/** Of a series, only this occurrence moves. */
const moveTo = (item: Item, dueDate: string): Promise<void> =>
  repeats(item.row) ? moveOccurrence(item, dueDate) : edit(item, { dueDate });

function MoveDialog({ item }: { item: Item }): ReactNode {
  const { space, show } = useApp();
  async function move({ day }: Record<string, string>): Promise<void> {
    if (!day) throw refuseField('day', t('Not a complete, real date.'));
    await moveTo(item, day);
    show();
  }
  return (
    <FormDialog
      title={t('Move {{title}}', { title: titleOf(item) })}
      text={repeats(item.row) ? t('Only this occurrence moves.') : undefined}
      submit={t('Move')}
      onSubmit={move}
      onClose={() => show()}
    >
      {(errors) => (
        <Field label={t('Day')} name="day" error={errors['day']}>
          <Input type="date" max="9999-12-31" defaultValue={item.occurrence?.date ?? space.today} />
        </Field>
      )}
    </FormDialog>
  );
}

function Choices({ item, onNudge }: { item: Item; onNudge: ((step: 1 | -1) => void) | undefined }): ReactNode {
  const { space, show } = useApp();
  const [recurs, open] = [repeats(item.row), !item.done && (item.occurrence !== undefined || !repeats(item.row))];
  const choice = (icon: ReactNode, label: string, testId: string, run: () => void): ReactNode => (
    <MenuItem onSelect={run} className={testId === 'delete' ? 'text-danger' : ''} data-testid={testId}>
      {icon}
      {label}
    </MenuItem>
  );
  return (
    <>
      {open &&
        choice(<CalendarIcon />, t('Move to tomorrow'), 'tomorrow', () =>
          attempt(moveTo(item, addDays(space.today, 1))),
        )}
      {open && choice(<CalendarIcon />, t('Move to a day…'), 'move', () => show(<MoveDialog item={item} />))}
      {open && recurs && choice(<SkipForwardIcon />, t('Skip this occurrence'), 'skip', () => attempt(skip(item)))}
      {recurs &&
        !item.row.completedAt &&
        choice(<CheckCheckIcon />, t('Complete the series'), 'end-series', () => attempt(endSeries(item)))}
      {onNudge && choice(<ArrowUpIcon />, t('Move up'), 'up', () => onNudge(-1))}
      {onNudge && choice(<ArrowDownIcon />, t('Move down'), 'down', () => onNudge(1))}
      {item.kind === 'task' &&
        choice(<Trash2Icon />, recurs ? t('Delete the series') : t('Delete'), 'delete', () =>
          attempt(deleteTask(item.row)),
        )}
    </>
  );
}

export function ItemMenu({
  item,
  onNudge,
  className,
}: {
  item: Item;
  onNudge?: ((step: 1 | -1) => void) | undefined;
  className?: string;
}): ReactNode {
  // A menu is costly to draw, and a list has one on every line. So it is a plain button until it is first used.
  if (!useApp().canWrite || (item.kind === 'project' && item.done)) return null;
  const trigger = (
    <Button
      variant="ghost"
      size="icon"
      aria-label={t('Actions for {{name}}', { name: titleOf(item) })}
      className={className}
      data-testid="item-menu"
    >
      <EllipsisIcon />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      <Choices item={item} onNudge={onNudge} />
    </Menu>
  );
}
