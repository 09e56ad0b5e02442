// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { PageRegistry } from '@/lib/registries/page-registry';

export async function init(): Promise<void> {
  PageRegistry.add({ path: '/', title: 'Home', scope: 'team', role: 'viewer', icon: 'house', nav: 'main', order: 0, load: () => import('./components/home-page.astro') });
  PageRegistry.add({ path: '/settings/team', title: 'Team', scope: 'team', role: 'viewer', icon: 'settings', nav: 'settings', order: 10, load: () => import('@generated/islands/modules/team/src/components/team-page.astro') });
  PageRegistry.add({ path: '/settings/members', title: 'Members', scope: 'team', role: 'viewer', icon: 'users-round', nav: 'settings', order: 20, load: () => import('./components/members-page.astro') });
  PageRegistry.add({ path: '/settings/api-keys', title: 'API keys', scope: 'team', role: 'admin', icon: 'key-round', nav: 'settings', order: 30, load: () => import('@generated/islands/modules/team/src/components/api-keys-page.astro') });
  PageRegistry.add({ path: '/teams/new', title: 'Create a team', scope: 'site', role: 'user', shell: 'auth', load: () => import('@generated/islands/modules/team/src/components/new-team.astro') });
  PageRegistry.add({ path: '/invitation', title: 'Invitation', scope: 'site', role: 'public', shell: 'auth', load: () => import('./components/invitation-page.astro') });
  PageRegistry.add({ path: '/operator/teams', title: 'Teams', scope: 'site', role: 'operator', icon: 'building-2', nav: 'operator', order: 61, load: () => import('@generated/islands/modules/team/src/components/teams-page.astro') });
  const steps: (() => unknown)[] = [
    (await import('./init.js')).init,
    (await import('./hooks/accounts.js')).init,
    (await import('./hooks/close-team.js')).init,
    (await import('./hooks/demo.js')).init,
    (await import('./hooks/forget-actors.js')).init,
  ];
  for (const step of steps) await step();
}
