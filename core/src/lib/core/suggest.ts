import { distance } from 'fastest-levenshtein';

const lettersOf = (word: string): string => word.toLowerCase().split('').sort().join('');

/** The candidate that `name` most likely misspells, if any is close. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const typed = name.slice(0, 100).toLowerCase();
  let best: string | undefined;
  let least = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    // The right letters in the wrong order are the likelier slip.
    const edits = distance(typed, candidate.toLowerCase()) - (lettersOf(candidate) === lettersOf(typed) ? 0.5 : 0);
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
