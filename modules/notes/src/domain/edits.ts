import { diffArrays } from 'diff';

/** Replaces a range of a text. */
export interface Edit {
  from: number;
  to: number;
  insert: string;
}

/** Beyond this many steps, all between the first and the last difference counts as one edit. */
const MAX_STEPS = 2000;

/** Each with its ending. */
export const linesOf = (text: string): string[] => text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];

/** Where words have no spaces between them, each character is one. */
export const wordsOf = (text: string): string[] =>
  text.match(/\r\n|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{M}\p{N}]+|[^]/gu) ?? [];

/** They must be in order, and apart. */
export function applyEdits(text: string, edits: Edit[]): string {
  const parts = edits.map(({ from, insert }, at) => text.slice(edits[at - 1]?.to ?? 0, from) + insert);
  return parts.join('') + text.slice(edits.at(-1)?.to ?? 0);
}

/** What turns one text into another, in whole lines or words. */
export function editsBetween(before: string, after: string, split = linesOf): Edit[] {
  if (before === after) return [];
  const [old, next] = [split(before), split(after)];
  let [head, tail, at] = [0, 0, 0];
  const most = Math.min(old.length, next.length);
  while (head < most && old[head] === next[head]) at += old[head++]?.length ?? 0;
  while (tail < most - head && old.at(-tail - 1) === next.at(-tail - 1)) tail++;
  const [gone, come] = [old.slice(head, old.length - tail), next.slice(head, next.length - tail)];
  const changes = diffArrays(gone, come, { maxEditLength: Math.min(MAX_STEPS, Math.ceil(5e7 / (gone.length + 1))) });
  if (!changes) return [{ from: at, to: at + gone.join('').length, insert: come.join('') }];

  const edits: Edit[] = [];
  for (const { value, added, removed } of changes) {
    const text = value.join('');
    if ((added || removed) && edits.at(-1)?.to !== at) edits.push({ from: at, to: at, insert: '' });
    if (!added) at += text.length;
    const last = edits.at(-1) as Edit;
    if (added) last.insert += text;
    else if (removed) last.to = at;
  }
  return edits;
}

/** By lines, and then by words within those, so that a cursor in a changed line keeps its place. */
export function fineEditsBetween(before: string, after: string): Edit[] {
  return editsBetween(before, after).flatMap(({ from, to, insert }) =>
    editsBetween(before.slice(from, to), insert, wordsOf).map((edit) => ({
      ...edit,
      from: from + edit.from,
      to: from + edit.to,
    })),
  );
}
