import type { DragEvent, HTMLAttributes } from 'react';
import { attempt } from '@/components/ui/attempt';
import { peersOf, place } from '../controllers/task-commands.js';
import type { Group, Task } from '../domain/views.js';

export const DROP_LINE =
  'data-[drop=after]:shadow-[0_2px_0_var(--brand)] data-[drop=before]:shadow-[0_-2px_0_var(--brand)]';

let dragged: Task | undefined;

function isBelow({ currentTarget, clientY }: DragEvent<HTMLElement>): boolean {
  const { top, height } = currentTarget.getBoundingClientRect();
  return clientY > top + height / 2;
}

/** Makes an element take a dragged task: beside `target`, or with none at one end of the group. */
export function dropProps(group: Group, target: Task | 'start' | 'end'): HTMLAttributes<HTMLElement> {
  const beside = typeof target === 'string' ? undefined : target;
  const fits = (task: Task | undefined): task is Task =>
    task !== undefined && task.id !== beside?.id && task.parentId === (beside?.parentId ?? null);
  const clear = ({ currentTarget }: DragEvent<HTMLElement>): void => currentTarget.removeAttribute('data-drop');
  return {
    onDragOver(event) {
      if (!fits(dragged)) return;
      event.preventDefault();
      event.currentTarget.dataset['drop'] = target === 'start' || (beside && isBelow(event)) ? 'after' : 'before';
    },
    onDragLeave: clear,
    onDrop(event) {
      clear(event);
      const task = dragged;
      if (!fits(task)) return;
      event.preventDefault();
      const at = peersOf(task, group)
        .filter(({ id }) => id !== task.id)
        .findIndex(({ id }) => id === beside?.id);
      attempt(place(task, group, beside ? at + Number(isBelow(event)) : target === 'start' ? 0 : Infinity));
    },
  };
}

export function dragProps(group: Group, task: Task): HTMLAttributes<HTMLElement> {
  return {
    ...dropProps(group, task),
    draggable: true,
    onDragStart({ dataTransfer }) {
      dragged = task;
      dataTransfer.effectAllowed = 'move';
      dataTransfer.setData('text/plain', task.title);
    },
    onDragEnd: () => void (dragged = undefined),
  };
}
