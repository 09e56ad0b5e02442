import { api } from '@/lib/api';
import { SignOutRegistry } from '@/lib/registries/sign-out-registry';
import type { Site } from './domain/site.js';
import { forgetSite, keepSite } from './store/kept-site.js';

async function prepare(): Promise<void> {
  if (document.querySelector('link[rel=manifest][data-offline]'))
    keepSite((await api.connection.send<Site>({ method: 'GET', path: '/pwa/site' })).data);
  // A page served over plain HTTP, other than from localhost, can have none.
  if ('serviceWorker' in navigator) await navigator.serviceWorker.register('/api/pwa/worker', { scope: '/' });
}

export function init(): void {
  SignOutRegistry.register({ id: 'pwa', clear: forgetSite });
  // If it fails, the next page tries again.
  if (document.documentElement.dataset['user']) prepare().catch(() => undefined);
}
