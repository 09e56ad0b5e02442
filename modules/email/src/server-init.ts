// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { PageRegistry } from '@/lib/registries/page-registry';

export async function init(): Promise<void> {
  PageRegistry.add({ path: '/operator/outbox', title: 'Outbox', scope: 'site', role: 'operator', icon: 'mail', nav: 'operator', order: 70, load: () => import('@generated/islands/modules/email/src/components/outbox-page.astro') });
  const steps: (() => unknown)[] = [
    (await import('./init.js')).init,
    (await import('./hooks/check.js')).init,
  ];
  for (const step of steps) await step();
}
