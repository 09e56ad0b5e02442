import { SignOutRegistry } from '@/lib/registries/sign-out-registry';
import { clearCaches } from './store/names.js';

export function init(): void {
  const { user } = document.documentElement.dataset;
  SignOutRegistry.register({ id: 'social', clear: () => clearCaches() });
  if (user) clearCaches(user).catch(() => undefined);
}
