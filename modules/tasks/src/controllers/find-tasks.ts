import { fold } from '@/lib/i18n/text';
import type { Found } from '@/lib/registries/finder-registry';
import { projects, t, tasks } from './store.js';

/** Below the team's address. */
export const taskPath = (id: string): string => `/anytime?task=${id}`;

/** The tasks on this device whose titles hold every word: open ones first, and then the latest. */
export function findTasks(text: string, team: string): Found[] {
  const words = fold(text).split(/\s+/);
  const holdsAll = (title: string): boolean => words.every((word) => title.includes(word));
  return (tasks.all() ?? [])
    .filter(({ title }) => holdsAll(fold(title)))
    .sort(
      (a, b) => Number(Boolean(a.completedAt)) - Number(Boolean(b.completedAt)) || (a.updatedAt < b.updatedAt ? 1 : -1),
    )
    .slice(0, 8)
    .map(({ id, title, projectId, completedAt }) => ({
      id,
      title,
      href: team + taskPath(id),
      place: completedAt ? t('Completed') : projects.get(projectId ?? '')?.name,
    }));
}
