// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { PageRegistry } from '@/lib/registries/page-registry';

export async function init(): Promise<void> {
  PageRegistry.add({ path: '/settings/webhooks', title: 'Webhooks', scope: 'team', role: 'admin', icon: 'webhook', nav: 'settings', order: 40, load: () => import('./components/webhooks-page.astro') });
  const steps: (() => unknown)[] = [
    (await import('./init.js')).init,
    (await import('./hooks/endpoints.js')).init,
    (await import('./hooks/publish.js')).init,
  ];
  for (const step of steps) await step();
}
