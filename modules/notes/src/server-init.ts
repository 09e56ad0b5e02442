// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { PageRegistry } from '@/lib/registries/page-registry';

export async function init(): Promise<void> {
  PageRegistry.add({ path: '/notes', title: 'Notes', scope: 'team', role: 'viewer', icon: 'notebook-text', nav: 'main', order: 15, offline: true, load: () => import('@generated/islands/modules/notes/src/components/notes-app.astro') });
  const steps: (() => unknown)[] = [
    (await import('./hooks/demo.js')).init,
    (await import('./hooks/rules.js')).init,
    (await import('./hooks/takeout.js')).init,
    (await import('./hooks/track-changes.js')).init,
  ];
  for (const step of steps) await step();
}
