import { useEffect, useMemo, useState } from 'react';
import { synced, useKept, useRows } from '@modules/sync';
import { api } from '@/lib/api';
import { translator } from '@/lib/i18n';
import { viewerZone, wallTime } from '@/lib/i18n/format';
import { inOrder } from '../domain/order.js';
import type { Workspace } from '../domain/views.js';

export const t = translator('tasks');

export const tasks = synced('tasks.task');
export const projects = synced('tasks.project');
export const sections = synced('tasks.section');
export const labels = synced('tasks.label');
export const comments = synced('tasks.comment');
export const occurrences = synced('tasks.occurrence');

export const now = (): string => new Date().toISOString();
export const localDay = (moment = now(), zone = viewerZone()): string => wallTime(moment, zone).slice(0, 10);

export interface Person {
  id: string;
  name: string;
}

const NOBODY: Person[] = [];
const loadPeople = async (): Promise<Person[]> =>
  (await api.team.listMembers()).map(({ userId, name }) => ({ id: userId, name }));

export const usePeople = (): Person[] => useKept(tasks, 'people', loadPeople) ?? NOBODY;

/** It turns over at midnight, also in a tab that slept through that. */
function useToday(): string {
  const [today, setToday] = useState(localDay);
  useEffect(() => {
    const check = (): void => setToday(localDay());
    const timer = setInterval(check, 30_000);
    document.addEventListener('visibilitychange', check);
    return () => {
      clearInterval(timer);
      document.removeEventListener('visibilitychange', check);
    };
  }, []);
  return today;
}

const byId = <T extends { id: string }>(rows: T[]): Map<string, T> => new Map(rows.map((row) => [row.id, row]));

/** Undefined until the local copy is there. Each part is arranged again only when its own rows change. */
export function useWorkspace(): Workspace | undefined {
  const today = useToday();
  const [taskRows, projectRows, sectionRows] = [useRows(tasks), useRows(projects), useRows(sections)];
  const [labelRows, markRows] = [useRows(labels), useRows(occurrences)];
  const ofTasks = useMemo(() => {
    const all = inOrder(taskRows ?? []);
    return { tasks: all, taskById: tasks, subtasks: Map.groupBy(all, ({ parentId }) => parentId) };
  }, [taskRows]);
  const marks = useMemo(() => Map.groupBy(markRows ?? [], ({ taskId, projectId }) => taskId ?? projectId), [markRows]);
  return useMemo(
    () =>
      projectRows && {
        ...ofTasks,
        today,
        marks,
        projects: inOrder(projectRows),
        projectById: byId(projectRows),
        sections: inOrder(sectionRows ?? []),
        labels: (labelRows ?? []).toSorted((a, b) => a.name.localeCompare(b.name)),
      },
    [ofTasks, today, marks, projectRows, sectionRows, labelRows],
  );
}

/** Reminders come in the morning, so the server has to know when that is. */
export function tellHomeZone(userId: string): void {
  const [key, timeZone] = [`nexus.tasks.zone`, Intl.DateTimeFormat().resolvedOptions().timeZone];
  if (sessionStorage.getItem(key) === userId + timeZone) return;
  api.tasks.setHomeZone({ timeZone }).then(
    () => sessionStorage.setItem(key, userId + timeZone),
    () => undefined,
  );
}
