import { applyEdits, editsBetween, linesOf, wordsOf, type Edit } from './edits.js';
import { endingOf } from './endings.js';

type Side = 'theirs' | 'mine';
type Versions = Record<Side | 'base', string>;

/** Takes both sides' edits. Where they overlap and differ, `settle` gives the text, or undefined to give up. */
function combine(
  versions: Versions,
  split: typeof linesOf,
  settle: (part: Versions) => string | undefined,
): string | undefined {
  const { base } = versions;
  const all = (['theirs', 'mine'] as const)
    .flatMap((side) => editsBetween(base, versions[side], split).map((edit) => ({ ...edit, side })))
    .sort((a, b) => a.from - b.from || a.to - b.to);
  // Lines that only touch can both change. Words that touch would be run together.
  const groups: { from: number; to: number; edits: typeof all }[] = [];
  for (const edit of all) {
    const last = groups.at(-1);
    const touches = last && edit.from === last.to && (split === wordsOf || edit.to === last.from);
    if (last && (edit.from < last.to || touches))
      Object.assign(last, { to: Math.max(last.to, edit.to) }).edits.push(edit);
    else groups.push({ from: edit.from, to: edit.to, edits: [edit] });
  }

  const merged: Edit[] = [];
  for (const { from, to, edits } of groups) {
    const part = base.slice(from, to);
    const by = (wanted: Side): string =>
      applyEdits(
        part,
        edits
          .filter(({ side }) => side === wanted)
          .map((edit) => ({ ...edit, from: edit.from - from, to: edit.to - from })),
      );
    const [theirs, mine] = [by('theirs'), by('mine')];
    const insert =
      theirs === part || theirs === mine ? mine : mine === part ? theirs : settle({ base: part, theirs, mine });
    if (insert === undefined) return undefined;
    merged.push({ from, to, insert });
  }
  return applyEdits(base, merged);
}

/** Three ways, by lines and then by words. Where both changed the same words, both stay, between git's markers. */
export function merge(versions: Versions, names: Record<Side, string>): { text: string; conflicts: number } {
  const { base, theirs, mine } = versions;
  if (theirs === base || theirs === mine) return { text: mine, conflicts: 0 };
  if (mine === base) return { text: theirs, conflicts: 0 };
  const ending = endingOf(theirs) ?? endingOf(mine) ?? '\n';
  const label = (side: Side): string => names[side].replace(/\s+/g, ' ');
  let conflicts = 0;
  const settle = (part: Versions): string => {
    // New lines of both at one place overlap nothing.
    if (part.base === '') return part.theirs + part.mine;
    const byWords = combine(part, wordsOf, () => undefined);
    if (byWords !== undefined) return byWords;
    conflicts++;
    return `<<<<<<< ${label('theirs')}${ending}${part.theirs}=======${ending}${part.mine}>>>>>>> ${label('mine')}${ending}`;
  };
  // With an ending after the last line, adding to the end does not count as changing that line.
  const closed = (text: string): string => (text ? text + ending : text);
  const text = combine({ base: closed(base), theirs: closed(theirs), mine: closed(mine) }, linesOf, settle) ?? '';
  return { text: text.endsWith(ending) ? text.slice(0, -ending.length) : text, conflicts };
}

export interface Conflict {
  /** With its markers, and the ending after the last. */
  from: number;
  to: number;
  sides: { name: string; text: string }[];
}

/** The innermost ones, in a text as the editor holds it. */
export function conflictsIn(text: string): Conflict[] {
  if (!text.includes('<<<<<<< ')) return [];
  const marks = [...text.matchAll(/^(?:<{7} (.*)|={7}|>{7} (.*))$\n?/gm)];
  const end = (mark: RegExpExecArray): number => mark.index + mark[0].length;
  return marks.flatMap((open, at) => {
    const [middle, close] = [marks[at + 1], marks[at + 2]];
    if (open[1] === undefined || !middle?.[0].startsWith('=') || close?.[2] === undefined) return [];
    const sides = [
      { name: open[1], text: text.slice(end(open), middle.index) },
      { name: close[2], text: text.slice(end(middle), close.index) },
    ];
    return { from: open.index, to: end(close), sides };
  });
}
