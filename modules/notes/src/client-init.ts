import { TaskPanelRegistry } from '@modules/tasks';
import { translator } from '@/lib/i18n';
import { FinderRegistry } from '@/lib/registries/finder-registry';
import { SignOutRegistry } from '@/lib/registries/sign-out-registry';
import { forgetAll } from './controllers/remembered.js';

export function init(): void {
  SignOutRegistry.register({ id: 'notes', clear: forgetAll });
  FinderRegistry.register({
    id: 'notes',
    title: translator('notes')('Notes'),
    icon: 'notebook-text',
    find: async (text, context) => (await import('./controllers/find-notes.js')).findNotes(text, context),
  });
  TaskPanelRegistry.register({ id: 'notes', load: () => import('./components/task-mentions.js') });
}
