// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { PageRegistry } from '@/lib/registries/page-registry';

export function init(): void {
  PageRegistry.add({ path: '/', title: 'TeamSeed', scope: 'site', role: 'public', shell: 'bare', load: () => import('./components/landing-page.astro') });
}
