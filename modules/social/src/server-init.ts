// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { PageRegistry } from '@/lib/registries/page-registry';

export async function init(): Promise<void> {
  PageRegistry.add({ path: '/home', title: 'Home', scope: 'site', role: 'user', icon: 'house', nav: 'main', order: 10, offline: true, load: () => import('@generated/islands/modules/social/src/components/social-app.astro'), loader: () => import('./page-loader.js') });
  PageRegistry.add({ path: '/explore', title: 'Explore', scope: 'site', role: 'public', icon: 'compass', nav: 'main', order: 20, offline: true, load: () => import('@generated/islands/modules/social/src/components/social-app.astro'), loader: () => import('./page-loader.js') });
  PageRegistry.add({ path: '/activity', title: 'Activity', scope: 'site', role: 'user', icon: 'at-sign', nav: 'main', order: 30, offline: true, load: () => import('@generated/islands/modules/social/src/components/social-app.astro'), loader: () => import('./page-loader.js') });
  PageRegistry.add({ path: '/bookmarks', title: 'Bookmarks', scope: 'site', role: 'user', icon: 'bookmark', nav: 'main', order: 40, offline: true, load: () => import('@generated/islands/modules/social/src/components/social-app.astro'), loader: () => import('./page-loader.js') });
  PageRegistry.add({ path: '/profile', title: 'Profile', scope: 'site', role: 'user', icon: 'circle-user', nav: 'main', order: 50, offline: true, load: () => import('@generated/islands/modules/social/src/components/social-app.astro'), loader: () => import('./page-loader.js') });
  PageRegistry.add({ path: '/profile/{list}', title: 'Profile', scope: 'site', role: 'user', offline: true, load: () => import('@generated/islands/modules/social/src/components/social-app.astro'), loader: () => import('./page-loader.js') });
  PageRegistry.add({ path: '/tags/{name}', title: 'Tag', scope: 'site', role: 'public', offline: true, load: () => import('@generated/islands/modules/social/src/components/social-app.astro'), loader: () => import('./page-loader.js') });
  PageRegistry.add({ path: '/users/{username}', title: 'Profile', scope: 'site', role: 'public', offline: true, load: () => import('@generated/islands/modules/social/src/components/social-app.astro'), loader: () => import('./page-loader.js') });
  PageRegistry.add({ path: '/users/{username}/{list}', title: 'Profile', scope: 'site', role: 'public', offline: true, load: () => import('@generated/islands/modules/social/src/components/social-app.astro'), loader: () => import('./page-loader.js') });
  PageRegistry.add({ path: '/posts/{id}', title: 'Post', scope: 'site', role: 'public', offline: true, load: () => import('@generated/islands/modules/social/src/components/social-app.astro'), loader: () => import('./page-loader.js') });
  PageRegistry.add({ path: '/operator/reports', title: 'Reports', scope: 'site', role: 'operator', icon: 'flag', nav: 'operator', order: 70, load: () => import('@generated/islands/modules/social/src/components/reports-page.astro') });
  PageRegistry.add({ path: '/operator/blocked-domains', title: 'Blocked domains', scope: 'site', role: 'operator', icon: 'shield-ban', nav: 'operator', order: 71, model: 'social.blockedDomain' });
  const steps: (() => unknown)[] = [
    (await import('./hooks/demo.js')).init,
    (await import('./hooks/export.js')).init,
    (await import('./hooks/profiles.js')).init,
  ];
  for (const step of steps) await step();
}
