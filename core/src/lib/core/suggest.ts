import { distance } from 'fastest-levenshtein';

/** The candidate that `name` most likely misspells, if any is close. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const typed = name.slice(0, 100).toLowerCase();
  let best: string | undefined;
  let least = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(typed, candidate.toLowerCase());
    if (edits < least && edits < candidate.length) [best, least] = [candidate, edits];
  }
  return best;
}

/** A sentence to put after "unknown name": the likely one, or else the choices. */
export function suggest(name: string, candidates: Iterable<string>): string {
  const choices = [...candidates];
  const likely = nearest(name, choices);
  if (likely !== undefined) return `Did you mean \`${likely}\`?`;
  if (choices.length === 0) return 'There are none to choose from.';
  return `Choose from: ${choices.slice(0, 30).join(', ')}${choices.length > 30 ? ', …' : '.'}`;
}
