import { merged, type Site } from '../domain/site.js';

const KEY = 'nexus.site';

export function keptSite(): Site | undefined {
  return (JSON.parse(localStorage.getItem(KEY) ?? 'null') as Site | null) ?? undefined;
}

export const keepSite = (fresh: Site): void => localStorage.setItem(KEY, JSON.stringify(merged(keptSite(), fresh)));
export const forgetSite = (): void => localStorage.removeItem(KEY);
