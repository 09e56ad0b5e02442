// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { PageRegistry } from '@/lib/registries/page-registry';

export async function init(): Promise<void> {
  PageRegistry.add({ path: '/settings/audit', title: 'Audit log', scope: 'team', role: 'audit.read', icon: 'history', nav: 'settings', order: 60, load: () => import('./components/log-page.astro') });
  PageRegistry.add({ path: '/operator/audit', title: 'Platform log', scope: 'site', role: 'operator', icon: 'scroll-text', nav: 'operator', order: 80, load: () => import('./components/log-page.astro') });
  const steps: (() => unknown)[] = [
    (await import('./init.js')).init,
    (await import('./hooks/record.js')).init,
    (await import('./hooks/takeout.js')).init,
  ];
  for (const step of steps) await step();
}
