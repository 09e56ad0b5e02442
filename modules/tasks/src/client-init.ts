import { translator } from '@/lib/i18n';
import { FinderRegistry } from '@/lib/registries/finder-registry';

export function init(): void {
  FinderRegistry.register({
    id: 'tasks',
    title: translator('tasks')('Tasks'),
    icon: 'layers',
    find: async (text, { team }) => (await import('./controllers/find-tasks.js')).findTasks(text, team),
  });
}
