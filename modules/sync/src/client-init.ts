import { translator } from '@/lib/i18n';
import { DataSourceRegistry, type DataSourceEntry } from '@/lib/registries/data-source-registry';
import { SignOutRegistry } from '@/lib/registries/sign-out-registry';
import { LAST_OPENED, storedCopies } from './store/names.js';
import { syncedScopes } from './store/scopes.js';

const t = translator('sync');

async function warning(): Promise<string | undefined> {
  const copies = (await storedCopies()).filter(({ user }) => user === document.documentElement.dataset['user']);
  let count = 0;
  for (const copy of copies) count += await (await import('./coordinators/store-cleanup.js')).unsentIn(copy, true);
  return count > 0 ? t('{{count}} changes on this device have not been saved to the server.', { count }) : undefined;
}

async function clear(): Promise<void> {
  const copies = (await storedCopies()).filter(({ user }) => user === document.documentElement.dataset['user']);
  localStorage.removeItem(LAST_OPENED);
  if (copies.length === 0) return;
  const [{ Dexie }, { closeLinks }] = await Promise.all([import('dexie'), import('./coordinators/links.js')]);
  closeLinks();
  for (const { name } of copies) await Dexie.delete(name);
}

async function tidyUp(): Promise<void> {
  const { user, team } = document.documentElement.dataset;
  const others = (await storedCopies()).filter(
    (copy) => copy.user !== user || (copy.owner !== team && copy.owner !== user),
  );
  if (user && others.length > 0) await (await import('./coordinators/store-cleanup.js')).tidyUp(user, others);
}

// The rest is loaded only where there is something synced.
export function init(): void {
  SignOutRegistry.register({ id: 'sync', warning, clear });
  if (Object.keys(syncedScopes()).length > 0) {
    const open: DataSourceEntry['open'] = async (model) =>
      (await import('./controllers/local-source.js')).sourceOf(model);
    DataSourceRegistry.register({ id: 'sync', open });
  }
  // With no connection it waits for the next page.
  tidyUp().catch(() => undefined);
}
