import type { KeyboardEvent, ReactNode } from 'react';
import { attempt } from '@/components/ui/attempt';
import { useCommand } from '@/components/ui/use-command';
import { deleteTask, edit, nudge, place } from '../controllers/task-commands.js';
import { toggle } from '../controllers/series.js';
import { t } from '../controllers/store.js';
import { keyOf, type Group, type Item } from '../domain/views.js';
import { useApp } from './app-context.js';
import { priorityName } from './words.js';

let wanted: string | undefined;

/** A row that moves to another column is drawn anew, and would lose the focus. */
export function takeFocus(key: string, element: HTMLElement | null): void {
  if (!element || key !== wanted) return;
  wanted = undefined;
  element.focus();
}

const focusedRow = (): HTMLElement | null | undefined => document.activeElement?.closest('[data-item]');

function neighbour(step: 1 | -1): HTMLElement | null | undefined {
  const rows = [...document.querySelectorAll<HTMLElement>('[data-item]')];
  const row = focusedRow();
  return rows[row ? rows.indexOf(row) + step : 0]?.querySelector('[data-title]');
}

export function onArrow(event: KeyboardEvent): void {
  const step = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0;
  if (!step || event.altKey || !document.activeElement?.matches('[data-title]')) return;
  event.preventDefault();
  neighbour(step)?.focus();
}

interface KeyProps {
  title: string;
  shortcut: string;
  run(): unknown;
}

function Key({ title, shortcut, run }: KeyProps): ReactNode {
  useCommand({ id: `tasks ${shortcut}`, title, shortcut, group: t('The selected task'), run });
  return null;
}

/** The commands for whichever row has the focus. */
export function ItemKeys({ groups, board }: { groups: Group[]; board?: boolean }): ReactNode {
  const on =
    (run: (item: Item, group: Group) => Promise<void> | false | undefined, leaves = false) =>
    (): void => {
      const key = focusedRow()?.dataset['item'];
      for (const group of key ? groups : []) {
        const item = group.items.find((one) => keyOf(one, group) === key);
        if (!item) continue;
        if (leaves) (neighbour(1) ?? neighbour(-1))?.focus();
        const change = run(item, group);
        if (change && !leaves) wanted = key;
        return attempt(Promise.resolve(change));
      }
    };
  const along = (step: 1 | -1): KeyProps['run'] =>
    on(({ kind, row }, group) => kind === 'task' && group.home && nudge(row, board ? [group] : groups, group, step));
  const across = (step: 1 | -1): KeyProps['run'] =>
    on((item, group) => {
      const next = groups[groups.indexOf(group) + step];
      return item.kind === 'task' && next && place(item.row, next, group.items.indexOf(item));
    });
  const keys: KeyProps[] = [
    { title: t('Select the next'), shortcut: 'j', run: () => neighbour(1)?.focus() },
    { title: t('Select the previous'), shortcut: 'k', run: () => neighbour(-1)?.focus() },
  ];
  if (useApp().canWrite) {
    keys.push(
      { title: t('Complete or reopen'), shortcut: 'x', run: on(toggle, true) },
      { title: t('Delete'), shortcut: 'Delete', run: on(({ kind, row }) => kind === 'task' && deleteTask(row), true) },
      { title: t('Move up'), shortcut: 'Alt+ArrowUp', run: along(-1) },
      { title: t('Move down'), shortcut: 'Alt+ArrowDown', run: along(1) },
      ...[1, 2, 3, 4].map((priority) => ({
        title: t('Priority: {{name}}', { name: priorityName(priority) }),
        shortcut: String(priority),
        run: on((item) => item.kind === 'task' && edit(item, { priority })),
      })),
    );
    if (board)
      keys.push(
        { title: t('Move left'), shortcut: 'Alt+ArrowLeft', run: across(-1) },
        { title: t('Move right'), shortcut: 'Alt+ArrowRight', run: across(1) },
      );
  }
  return keys.map((key) => <Key key={key.shortcut} {...key} />);
}
