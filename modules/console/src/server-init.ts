// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { PageRegistry } from '@/lib/registries/page-registry';

export function init(): void {
  PageRegistry.add({ path: '/operator', title: 'Overview', scope: 'site', role: 'operator', icon: 'activity', nav: 'operator', load: () => import('@generated/islands/modules/console/src/components/overview-page.astro') });
  PageRegistry.add({ path: '/operator/jobs', title: 'Jobs', scope: 'site', role: 'operator', icon: 'list-checks', nav: 'operator', load: () => import('@generated/islands/modules/console/src/components/jobs-page.astro') });
  PageRegistry.add({ path: '/operator/jobs/{id}', title: 'Job', scope: 'site', role: 'operator', load: () => import('@generated/islands/modules/console/src/components/job-page.astro') });
  PageRegistry.add({ path: '/operator/dead-letters', title: 'Dead letters', scope: 'site', role: 'operator', icon: 'mail-warning', nav: 'operator', load: () => import('@generated/islands/modules/console/src/components/dead-letters-page.astro') });
  PageRegistry.add({ path: '/operator/schedules', title: 'Schedules', scope: 'site', role: 'operator', icon: 'calendar-clock', nav: 'operator', load: () => import('@generated/islands/modules/console/src/components/schedules-page.astro') });
  PageRegistry.add({ path: '/operator/supervisors', title: 'Supervisors', scope: 'site', role: 'operator', icon: 'server', nav: 'operator', load: () => import('@generated/islands/modules/console/src/components/supervisors-page.astro') });
  PageRegistry.add({ path: '/operator/modules', title: 'Modules', scope: 'site', role: 'operator', icon: 'blocks', nav: 'operator', load: () => import('./components/modules-page.astro') });
}
