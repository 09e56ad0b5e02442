import type { Excerpt } from '@/lib/registries/finder-registry';
import type { Link } from './links.js';
import type { Resolver, VaultFile } from './link-resolver.js';
import { excerptAt } from './search.js';

export interface Backlink extends VaultFile {
  contexts: Excerpt[];
}

const MAX_CONTEXTS = 5;

/** The links of one note that lead to a file. Empty if there are none, so that it suits `flatMap`. */
export function backlinkFrom(
  { id, path, body }: VaultFile & { body: string },
  links: Link[],
  to: VaultFile,
  resolver: Resolver,
): Backlink[] {
  const found = id === to.id ? [] : links.filter((link) => link.target && resolver.resolve(link, path)?.id === to.id);
  const contexts = found.slice(0, MAX_CONTEXTS).map((link) => excerptAt(body, link.from, link.to));
  return contexts.length > 0 ? [{ id, path, contexts }] : [];
}
