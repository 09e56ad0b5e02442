import type { SyncScope } from '../domain/protocol.js';

let scopes: Record<string, SyncScope> | undefined;

/** The product's synced models, as the page's head lists them. */
export function syncedScopes(): Record<string, SyncScope> {
  const content = (): string => document.querySelector<HTMLMetaElement>('meta[name=nexus-sync]')?.content ?? '{}';
  return (scopes ??= JSON.parse(content()) as Record<string, SyncScope>);
}
