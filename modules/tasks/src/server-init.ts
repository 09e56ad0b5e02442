// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { PageRegistry } from '@/lib/registries/page-registry';

export async function init(): Promise<void> {
  PageRegistry.add({ path: '/today', title: 'Today', scope: 'team', role: 'viewer', icon: 'sun', nav: 'main', order: 11, offline: true, load: () => import('@generated/islands/modules/tasks/src/components/tasks-app.astro') });
  PageRegistry.add({ path: '/inbox', title: 'Inbox', scope: 'team', role: 'viewer', icon: 'inbox', nav: 'main', order: 12, offline: true, load: () => import('@generated/islands/modules/tasks/src/components/tasks-app.astro') });
  PageRegistry.add({ path: '/scheduled', title: 'Scheduled', scope: 'team', role: 'viewer', icon: 'calendar-days', nav: 'main', order: 13, offline: true, load: () => import('@generated/islands/modules/tasks/src/components/tasks-app.astro') });
  PageRegistry.add({ path: '/anytime', title: 'Anytime', scope: 'team', role: 'viewer', icon: 'layers', nav: 'main', order: 14, offline: true, load: () => import('@generated/islands/modules/tasks/src/components/tasks-app.astro') });
  PageRegistry.add({ path: '/logbook', title: 'Logbook', scope: 'team', role: 'viewer', icon: 'book-check', nav: 'main', order: 15, offline: true, load: () => import('@generated/islands/modules/tasks/src/components/tasks-app.astro') });
  PageRegistry.add({ path: '/projects', title: 'Projects', scope: 'team', role: 'viewer', icon: 'folder-kanban', nav: 'main', order: 16, offline: true, load: () => import('@generated/islands/modules/tasks/src/components/tasks-app.astro') });
  PageRegistry.add({ path: '/projects/{id}', title: 'Project', scope: 'team', role: 'viewer', offline: true, load: () => import('@generated/islands/modules/tasks/src/components/tasks-app.astro') });
  PageRegistry.add({ path: '/settings/calendar', title: 'Calendar', scope: 'team', role: 'viewer', icon: 'calendar-sync', nav: 'settings', order: 25, load: () => import('@generated/islands/modules/tasks/src/components/calendar-page.astro') });
  const steps: (() => unknown)[] = [
    (await import('./hooks/assignments.js')).init,
    (await import('./hooks/demo.js')).init,
    (await import('./hooks/rules.js')).init,
  ];
  for (const step of steps) await step();
}
