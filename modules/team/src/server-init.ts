// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { PageRegistry } from '@/lib/registries/page-registry';

export async function init(): Promise<void> {
  PageRegistry.add({ path: '/', title: 'Home', scope: 'team', role: 'viewer', icon: 'house', nav: 'main', order: 0, load: () => import('./components/home-page.astro') });
  PageRegistry.add({ path: '/settings/api-keys', title: 'API keys', scope: 'team', role: 'admin', icon: 'key-round', nav: 'settings', load: () => import('./components/api-keys-page.astro') });
  PageRegistry.add({ path: '/teams/new', title: 'Create a team', scope: 'site', role: 'user', shell: 'auth', load: () => import('@generated/islands/modules/team/src/components/new-team.astro') });
  const steps: (() => unknown)[] = [
    (await import('./init.js')).init,
    (await import('./hooks/demo.js')).init,
    (await import('./hooks/forget-actors.js')).init,
  ];
  for (const step of steps) await step();
}
