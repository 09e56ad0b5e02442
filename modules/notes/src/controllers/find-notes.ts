import { api } from '@/lib/api';
import { fold, placeOf, type Term } from '@/lib/i18n/text';
import type { Found } from '@/lib/registries/finder-registry';
import { folderOf, join, titleOf } from '../domain/paths.js';
import { snippetOf, tagLexeme, termsOf, WEIGHTS, type Hit } from '../domain/search.js';
import { scanNow } from './scans.js';
import { filePagePath, notes, vaults, type Note } from './store.js';

const TAKE = 20;
const PATIENCE_MS = 2500;
const foldedBodies = new WeakMap<Note, string>();

function weightIn(note: Note, term: Term): number {
  if (term.kind !== 'tag' && placeOf(term, fold(titleOf(note.path))) >= 0) return WEIGHTS.title;
  if (!foldedBodies.has(note)) foldedBodies.set(note, fold(note.body));
  if (placeOf({ ...term, text: term.text.replace(/^#/, '') }, foldedBodies.get(note) ?? '') < 0) return 0;
  const { tags, headings } = scanNow(note);
  if (term.kind === 'tag')
    return tags.some((tag) => tagLexeme(tag).startsWith(term.prefixes[0] ?? '')) ? WEIGHTS.heading : 0;
  return headings.some(({ text }) => placeOf(term, fold(text)) >= 0) ? WEIGHTS.heading : WEIGHTS.body;
}

/** By the server's rules, on the copy in this browser. */
function searchHere(text: string): Hit[] {
  const terms = termsOf(text);
  const scored = (notes.all() ?? []).flatMap((note) => {
    let score = 0;
    const hasAll = !note.trashedAt && terms.every((term) => score < (score += weightIn(note, term)));
    return hasAll && score > 0 ? { note, score, title: titleOf(note.path) } : [];
  });
  scored.sort((a, b) => b.score - a.score || a.title.length - b.title.length);
  return scored.slice(0, TAKE).map(({ note, title }) => ({ ...note, title, ...snippetOf(note.body, terms) }));
}

export async function findNotes(
  text: string,
  { team, signal }: { team: string; signal: AbortSignal },
): Promise<Found[]> {
  const options = { signal: AbortSignal.any([signal, AbortSignal.timeout(PATIENCE_MS)]) };
  const hits = navigator.onLine
    ? await api.notes.searchNotes({ q: text, take: TAKE }, options).catch(() => undefined)
    : undefined;
  signal.throwIfAborted();
  const several = (vaults.all()?.length ?? 0) > 1;
  return (hits ?? searchHere(text)).map(({ id, vaultId, path, title, snippet, marks }) => ({
    id,
    title,
    href: team + filePagePath(id),
    place: folderOf(join((several && vaults.get(vaultId)?.name) || '', path)),
    excerpt: { text: snippet, marks },
  }));
}
