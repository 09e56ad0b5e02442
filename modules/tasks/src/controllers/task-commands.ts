import { v7 as uuidv7 } from 'uuid';
import { toast } from '@/components/ui/toast';
import type { Models } from '@/lib/api';
import { positionAt, type Placed } from '../domain/order.js';
import type { Named, Understood } from '../domain/quick-add.js';
import type { Group, Item, Task, Workspace } from '../domain/views.js';
import { comments, labels, now, projects, t, tasks } from './store.js';
import { UNDO_MS, undoable } from './undo.js';

export type TaskValues = Omit<Models['tasks.task']['update'], 'version'>;
export type Changes = TaskValues & Omit<Models['tasks.project']['update'], 'version'>;

/** The item's row is what the person saw, so what someone else changed since is a clash, and not overwritten. */
export function edit({ kind, row }: Item, changes: Changes): Promise<void> {
  // The two take the same calls, each with fields of its own.
  const rows = (kind === 'task' ? tasks : projects) as typeof tasks;
  const before = Object.fromEntries(Object.keys(changes).map((key) => [key, row[key as keyof typeof row]]));
  undoable(() => rows.update(row.id, before, { ...row, ...changes } as Task));
  return rows.update(row.id, changes, row as Task);
}

/** A new row's id, and the position that puts it last. */
export function lastIn(others: readonly Placed[]): { id: string; position: string } {
  const id = uuidv7();
  return { id, position: positionAt(others, others.length, id, now()) };
}

/** Nothing is awaited before the task is queued, so it shows in the very next frame. */
export async function addTask(space: Workspace, understood: Understood, defaults: TaskValues): Promise<void> {
  const { title, project, assignee, labels: named, ...given } = understood;
  const writes: Promise<unknown>[] = [];
  function idOf({ id, name }: Named, rows: typeof labels | typeof projects): string {
    const made = id ?? uuidv7();
    if (!id) writes.push(rows.create({ id: made, name }));
    return made;
  }
  const values = {
    ...defaults,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
    ...(project &&
      (!project.id || project.id !== defaults.projectId) && { projectId: idOf(project, projects), sectionId: null }),
    ...(assignee && { assigneeId: assignee.id }),
    labelIds: [...new Set([...(defaults.labelIds ?? []), ...named.map((label) => idOf(label, labels))])],
    ...lastIn(space.tasks),
  };
  writes.push(tasks.create({ ...values, title }, { creatorId: document.documentElement.dataset['user'] }));
  const added = tasks.get(values.id);
  if (added) undoable(() => takeBack(added), t('Added {{title}}', { title }));
  await Promise.all(writes);
}

const WORK = ['title', 'notes', 'assigneeId', 'projectId', 'priority', 'startDate', 'dueDate', 'completedAt'] as const;

/** The person's own later steps have been undone by now, so what differs is work that would be lost. */
async function takeBack(added: Task): Promise<void> {
  const task = tasks.get(added.id);
  if (!task) return;
  const isWorkedOn =
    WORK.some((key) => task[key] !== added[key]) ||
    tasks.all()?.some(({ parentId }) => parentId === task.id) ||
    comments.all()?.some(({ taskId }) => taskId === task.id);
  if (isWorkedOn) toast.error(t('{{title}} has changed since it was added, so it stays.', { title: task.title }));
  else await tasks.delete(task.id);
}

export async function deleteTask({ id, title }: Task): Promise<void> {
  const deletion = tasks.delete(id, { holdMs: UNDO_MS });
  const undo = async (): Promise<unknown> =>
    (await (await deletion).undo()) || toast.error(t('It is too late to bring {{title}} back.', { title }));
  undoable(undo, t('Deleted {{title}}', { title }));
  await deletion;
}

/** The tasks of a group that this one can be put among. */
export function peersOf(task: Task, { items }: Group): Task[] {
  return items.flatMap(({ kind, row }) => (kind === 'task' && row.parentId === task.parentId ? row : []));
}

/** Puts a task at an index among its peers in a group, which it joins. */
export function place(task: Task, group: Group, index: number): Promise<void> {
  const others = peersOf(task, group).filter(({ id }) => id !== task.id);
  const leaves = group.home && group.home.projectId !== task.projectId;
  const home = task.parentId ? {} : { ...(leaves && { sectionId: null }), ...group.home };
  return edit(
    { kind: 'task', row: task },
    { ...home, position: positionAt(others, Math.min(index, others.length), task.id, now()) },
  );
}

/** One step up or down, and past the end into the next group. */
export async function nudge(task: Task, groups: Group[], group: Group, step: 1 | -1): Promise<void> {
  const peers = peersOf(task, group);
  const index = peers.findIndex(({ id }) => id === task.id) + step;
  const next = task.parentId ? undefined : groups[groups.indexOf(group) + step];
  if (index >= 0 && index < peers.length) await place(task, group, index);
  else if (next) await place(task, next, step > 0 ? 0 : Infinity);
}
