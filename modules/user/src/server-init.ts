// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { PageRegistry } from '@/lib/registries/page-registry';

export async function init(): Promise<void> {
  PageRegistry.add({ path: '/sign-in', title: 'Sign in', scope: 'site', role: 'public', shell: 'auth', load: () => import('@generated/islands/modules/user/src/components/sign-in-page.astro') });
  PageRegistry.add({ path: '/sign-up', title: 'Create your account', scope: 'site', role: 'public', shell: 'auth', load: () => import('@generated/islands/modules/user/src/components/sign-up-page.astro') });
  PageRegistry.add({ path: '/operator/claim', title: 'Become the operator', scope: 'site', role: 'user', shell: 'auth', load: () => import('@generated/islands/modules/user/src/components/claim-operator.astro') });
  const steps: (() => unknown)[] = [
    (await import('./init.js')).init,
    (await import('./hooks/demo.js')).init,
  ];
  for (const step of steps) await step();
}
