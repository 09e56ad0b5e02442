import { CheckIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { toggle } from '../controllers/series.js';
import { t } from '../controllers/store.js';
import { titleOf, type Item, type Project } from '../domain/views.js';
import { useApp } from './app-context.js';
import { COLORS, PRIORITY_COLORS } from './colors.js';
import { onFirstClick } from './first-click.js';

export function Dot({ project }: { project: Pick<Project, 'color'> }): ReactNode {
  return <span className="size-2 shrink-0 rounded-full" style={{ background: COLORS[project.color] }} />;
}

/** Round for a task, in the colour of its priority, and square for a project. */
export function Check({ item }: { item: Item }): ReactNode {
  const color = item.kind === 'task' ? PRIORITY_COLORS[item.row.priority - 1] : COLORS[item.row.color];
  const urgent = item.kind === 'task' && item.row.priority < 4;
  return (
    <button
      type="button"
      role="checkbox"
      aria-checked={item.done === true}
      aria-label={t('Complete {{title}}', { title: titleOf(item) })}
      disabled={!useApp().canWrite}
      onClick={onFirstClick(() => toggle(item))}
      className="group/check grid size-8 shrink-0 place-items-center rounded-full -outline-offset-2 enabled:cursor-pointer"
      data-testid="check"
    >
      <span
        className={`grid size-[18px] place-items-center ${urgent ? 'border-2' : 'border-[1.5px]'} ${item.kind === 'task' ? 'rounded-full' : 'rounded-[5px]'}`}
        style={{
          borderColor: color,
          color: item.done ? 'white' : color,
          background: item.done ? color : urgent ? `${color}1f` : undefined,
        }}
      >
        <CheckIcon
          strokeWidth={3}
          className={`size-3 ${item.done ? '' : 'opacity-0 group-enabled/check:group-hover/check:opacity-100'}`}
        />
      </span>
    </button>
  );
}
