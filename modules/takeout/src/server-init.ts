// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { PageRegistry } from '@/lib/registries/page-registry';

export async function init(): Promise<void> {
  PageRegistry.add({ path: '/settings/export', title: 'Export', scope: 'team', role: 'owner', icon: 'download', nav: 'settings', order: 70, load: () => import('@generated/islands/modules/takeout/src/components/export-page.astro') });
  const steps: (() => unknown)[] = [
    (await import('./hooks/account.js')).init,
    (await import('./hooks/owners.js')).init,
  ];
  for (const step of steps) await step();
}
