// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { PageRegistry } from '@/lib/registries/page-registry';

export function init(): void {
  PageRegistry.add({ path: '/offline', title: 'Offline', scope: 'site', role: 'public', shell: 'bare', load: () => import('@generated/islands/modules/pwa/src/components/offline-app.astro') });
}
