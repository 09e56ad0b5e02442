import type { SyncScope } from '../domain/protocol.js';
import { syncedScopes } from '../store/scopes.js';
import { clearTeamsLeft } from './store-cleanup.js';
import { Link } from './link.js';

const links = new Map<SyncScope, Link>();
let leaving = false;

async function leave(user: string): Promise<void> {
  if (leaving) return;
  leaving = true;
  await clearTeamsLeft(user).catch(() => undefined);
  location.assign('/t');
}

/** The page's own, started at its first use. Undefined where the page has no such owner. */
export function linkOf(scope: SyncScope): Link | undefined {
  const { user, team } = document.documentElement.dataset;
  if (!user || (scope === 'team' && !team)) return undefined;
  let link = links.get(scope);
  if (!link) {
    links.set(scope, (link = new Link(user, scope === 'team' ? team : undefined)));
    link.start(() => void leave(user));
    // Otherwise a browser that is short of room may clear unsent writes.
    link.subscribe(() => links.get(scope)?.connectivity === 'offline' && askToPersist());
  }
  return link;
}

let asked = false;
function askToPersist(): void {
  if (!asked && 'storage' in navigator) void navigator.storage.persist();
  asked = true;
}

export function linkFor(model: string): Link {
  const scope = syncedScopes()[model];
  const link = scope && linkOf(scope);
  if (!link) throw new Error(`${model} is not synced on this page. It needs \`sync: true\`, and a page of its scope.`);
  return link;
}

export const allLinks = (): Link[] =>
  [...new Set(Object.values(syncedScopes()))].flatMap((scope) => linkOf(scope) ?? []);

/** Before the page clears its databases itself. */
export function closeLinks(): void {
  leaving = true;
  for (const { replica } of links.values()) replica.close();
}
