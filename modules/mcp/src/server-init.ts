// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { PageRegistry } from '@/lib/registries/page-registry';

export function init(): void {
  PageRegistry.add({ path: '/settings/mcp', title: 'AI assistants', scope: 'team', role: 'admin', icon: 'bot', nav: 'settings', order: 50, load: () => import('./components/mcp-page.astro') });
}
