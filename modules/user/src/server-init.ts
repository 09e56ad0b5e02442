// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { PageRegistry } from '@/lib/registries/page-registry';

export async function init(): Promise<void> {
  PageRegistry.add({ path: '/sign-in', title: 'Sign in', scope: 'site', role: 'public', shell: 'auth', load: () => import('./components/way-in-page.astro') });
  PageRegistry.add({ path: '/sign-up', title: 'Create your account', scope: 'site', role: 'public', shell: 'auth', load: () => import('./components/way-in-page.astro') });
  PageRegistry.add({ path: '/forgot-password', title: 'Reset your password', scope: 'site', role: 'public', shell: 'auth', load: () => import('./components/way-in-page.astro') });
  PageRegistry.add({ path: '/reset-password', title: 'Choose a new password', scope: 'site', role: 'public', shell: 'auth', load: () => import('@generated/islands/modules/user/src/components/reset-password-page.astro') });
  PageRegistry.add({ path: '/verified', title: 'Your email address', scope: 'site', role: 'public', shell: 'auth', load: () => import('@generated/islands/modules/user/src/components/verified-page.astro') });
  PageRegistry.add({ path: '/account', title: 'Account', scope: 'site', role: 'user', load: () => import('@generated/islands/modules/user/src/components/account-page.astro') });
  PageRegistry.add({ path: '/account/security', title: 'Security', scope: 'site', role: 'user', load: () => import('@generated/islands/modules/user/src/components/security-page.astro') });
  PageRegistry.add({ path: '/operator/claim', title: 'Become the operator', scope: 'site', role: 'user', shell: 'auth', load: () => import('@generated/islands/modules/user/src/components/claim-operator.astro') });
  PageRegistry.add({ path: '/operator/users', title: 'Users', scope: 'site', role: 'operator', icon: 'user-search', nav: 'operator', order: 60, load: () => import('@generated/islands/modules/user/src/components/users-page.astro') });
  const steps: (() => unknown)[] = [
    (await import('./init.js')).init,
    (await import('./hooks/check-secret.js')).init,
    (await import('./hooks/close-account.js')).init,
    (await import('./hooks/demo.js')).init,
    (await import('./hooks/forget-actors.js')).init,
  ];
  for (const step of steps) await step();
}
