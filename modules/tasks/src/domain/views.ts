import type { TasksModuleTypes } from '@/lib/api';
import type { Kind } from './changes.js';
import { currentOf, occurrencesOf, repeats, type Mark, type Occurrence, type Series } from './series.js';

export type Task = TasksModuleTypes.Task;
export type Project = TasksModuleTypes.Project;
export type Section = TasksModuleTypes.Section;
export type Label = TasksModuleTypes.Label;

/** A team's rows, arranged for the views. Lists are in their order. */
export interface Workspace {
  today: string;
  tasks: Task[];
  projects: Project[];
  sections: Section[];
  labels: Label[];
  taskById: Pick<Map<string, Task>, 'get'>;
  projectById: Map<string, Project>;
  subtasks: Map<string | null, Task[]>;
  marks: Map<string | null, Mark[]>;
}

/** A line in a view: a task or a project, or one occurrence of it. */
export type Item = ({ kind: 'task'; row: Task } | { kind: 'project'; row: Project }) & {
  occurrence?: Occurrence | undefined;
  done?: boolean;
  nested?: boolean;
};

export interface Group {
  key: string;
  /** It has a name, a day, or neither. */
  name?: string | undefined;
  day?: string;
  items: Item[];
  /** What a task that is dropped here becomes. Without it, the order is not the person's to choose. */
  home?: { projectId: string | null; sectionId?: string | null };
}

export type Wanted = (item: Item) => boolean;

const NONE: readonly Mark[] = [];
const currents = new WeakMap<Series, { marks: readonly Mark[]; today: string; found: Occurrence | undefined }>();

const marksOf = ({ marks }: Workspace, { id }: Series): readonly Mark[] => marks.get(id) ?? NONE;
export const titleOf = (item: Item): string => (item.kind === 'task' ? item.row.title : item.row.name);
export const keyOf = ({ row, occurrence }: Item, group: Group): string =>
  group.day ? `${row.id} ${group.key} ${occurrence?.key}` : row.id;

function current(space: Workspace, row: Series): Occurrence | undefined {
  if (!row.rrule) return row.dueDate ? { key: row.dueDate, date: row.dueDate, completed: false } : undefined;
  const [marks, { today }] = [marksOf(space, row), space];
  let known = currents.get(row);
  if (known?.marks !== marks || known.today !== today)
    currents.set(row, (known = { marks, today, found: currentOf(row, marks, today) }));
  return known.found;
}

/** Its occurrence is worked out when it is asked for, which in a long list is for the few lines in view. */
class Line {
  public readonly kind: Kind;
  public readonly row: Task | Project;
  public readonly done: boolean;
  public readonly nested: boolean;
  private readonly space: Workspace;

  public constructor(space: Workspace, kind: Kind, row: Task | Project, nested: boolean) {
    this.space = space;
    this.kind = kind;
    this.row = row;
    this.done = row.completedAt !== null;
    this.nested = nested;
  }

  public get occurrence(): Occurrence | undefined {
    return current(this.space, this.row);
  }
}

export function itemOf(space: Workspace, kind: Kind, row: Task | Project, nested = false): Item {
  return new Line(space, kind, row, nested) as unknown as Item;
}

/** A subtask goes where its parent goes. */
export function projectOf({ taskById, projectById }: Workspace, task: Task): Project | undefined {
  const { projectId } = (task.parentId && taskById.get(task.parentId)) || task;
  return projectId ? projectById.get(projectId) : undefined;
}

function isOpen(space: Workspace, task: Task): boolean {
  return (
    !task.completedAt &&
    !(task.parentId && space.taskById.get(task.parentId)?.completedAt) &&
    !projectOf(space, task)?.completedAt
  );
}

function openItems(space: Workspace, wanted: Wanted): Item[] {
  const dated = ({ dueDate, startDate }: Task | Project): boolean => dueDate !== null || startDate !== null;
  return [
    ...space.projects.filter((row) => dated(row) && !row.completedAt).map((row) => itemOf(space, 'project', row)),
    ...space.tasks.filter((row) => dated(row) && isOpen(space, row)).map((row) => itemOf(space, 'task', row)),
  ].filter(wanted);
}

/** Each open task, and then its open subtasks. */
function outline(space: Workspace, tasks: Task[], wanted: Wanted, nested = true): Item[] {
  const items: Item[] = [];
  for (const task of tasks) {
    if (task.completedAt) continue;
    const own = itemOf(space, 'task', task);
    const below = nested ? space.subtasks.get(task.id)?.filter(({ completedAt }) => !completedAt) : undefined;
    const shown = below?.map((row) => itemOf(space, 'task', row, true)).filter(wanted);
    if (shown?.length || wanted(own)) items.push(own);
    if (shown) items.push(...shown);
  }
  return items;
}

const topLevel = ({ subtasks }: Workspace): Task[] => subtasks.get(null) ?? [];
const urgency = (item: Item): number => (item.kind === 'task' ? item.row.priority : 0);

export function inbox(space: Workspace, wanted: Wanted): Group[] {
  const tasks = topLevel(space).filter(({ projectId }) => !projectId);
  return [{ key: 'inbox', items: outline(space, tasks, wanted), home: { projectId: null } }];
}

/** What is overdue, and then what is due today or has started. */
export function dueToday(space: Workspace, wanted: Wanted): Group[] {
  const { today } = space;
  const items = openItems(space, wanted).sort((a, b) => urgency(a) - urgency(b));
  const isLate = ({ occurrence }: Item): boolean => occurrence !== undefined && occurrence.date < today;
  const hasStarted = ({ row }: Item): boolean => row.startDate !== null && row.startDate <= today && !row.rrule;
  return [
    { key: 'overdue', items: items.filter(isLate) },
    {
      key: 'today',
      day: today,
      items: items.filter((item) => !isLate(item) && (item.occurrence?.date === today || hasStarted(item))),
    },
  ].filter((group) => group.items.length > 0);
}

function byDay(dated: [day: string, item: Item][], sign: 1 | -1): Group[] {
  return [...Map.groupBy(dated, ([day]) => day)]
    .sort(([a], [b]) => (a < b ? -sign : sign))
    .map(([day, pairs]) => ({ key: day, day, items: pairs.map(([, item]) => item) }));
}

/** Every open occurrence from today to `last`, and every start. */
export function scheduled(space: Workspace, wanted: Wanted, last: string): Group[] {
  const dated: [string, Item][] = [];
  const within = (day: string | null | undefined): day is string => Boolean(day && day >= space.today && day <= last);
  for (const item of openItems(space, wanted)) {
    const { row } = item;
    if (within(row.startDate) && row.startDate !== item.occurrence?.date) dated.push([row.startDate, item]);
    const all = repeats(row) ? occurrencesOf(row, marksOf(space, row), space.today, last) : [item.occurrence];
    for (const one of all)
      if (within(one?.date) && !one.completed)
        dated.push([one.date, { kind: item.kind, row, occurrence: one } as Item]);
  }
  return byDay(dated, 1);
}

/** All that can be worked on now, by project. */
export function anytime(space: Workspace, wanted: Wanted): Group[] {
  const started = ({ startDate }: Task | Project): boolean => !startDate || startDate <= space.today;
  const byProject = Map.groupBy(topLevel(space).filter(started), ({ projectId }) => projectId);
  return [undefined, ...space.projects.filter((row) => !row.completedAt && started(row))]
    .map((project) => ({
      key: project?.id ?? 'inbox',
      name: project?.name,
      items: outline(space, byProject.get(project?.id ?? null) ?? [], wanted),
      home: { projectId: project?.id ?? null },
    }))
    .filter(({ items }) => items.length > 0);
}

/** What was completed, the latest first. `dayOf` gives a moment's day for the viewer. */
export function logbook(space: Workspace, wanted: Wanted, dayOf: (moment: string) => string): Group[] {
  const done: [moment: string, item: Item][] = [];
  const add = (kind: Kind, row: Task | Project): void => {
    const marks = marksOf(space, row).filter(({ state }) => state === 'completed');
    for (const { date, movedTo, completedAt } of marks)
      done.push([
        completedAt ?? date,
        { kind, row, done: true, occurrence: { key: date, date: movedTo ?? date, completed: true } } as Item,
      ]);
    if (row.completedAt && !marks.some(({ completedAt }) => completedAt === row.completedAt))
      done.push([row.completedAt, { kind, row, done: true } as Item]);
  };
  for (const row of space.projects) add('project', row);
  for (const row of space.tasks) add('task', row);
  const latestFirst = done.filter(([, item]) => wanted(item)).sort(([a], [b]) => (a < b ? 1 : a > b ? -1 : 0));
  return byDay(
    latestFirst.map(([moment, item]) => [dayOf(moment), item]),
    -1,
  );
}

/** A project's tasks with no section, and then each section. A board leaves subtasks out. */
export function projectGroups(space: Workspace, wanted: Wanted, projectId: string, nested: boolean): Group[] {
  const sections = space.sections.filter((section) => section.projectId === projectId);
  const own = new Set<string | null>(sections.map(({ id }) => id));
  const tasks = topLevel(space).filter((task) => task.projectId === projectId);
  const bySection = Map.groupBy(tasks, ({ sectionId }) => (own.has(sectionId) ? sectionId : null));
  return [undefined, ...sections].map((section) => ({
    key: section?.id ?? 'none',
    name: section?.name,
    items: outline(space, bySection.get(section?.id ?? null) ?? [], wanted, nested),
    home: { projectId, sectionId: section?.id ?? null },
  }));
}
