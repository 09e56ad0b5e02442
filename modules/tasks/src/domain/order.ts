import { generateKeyBetween } from 'fractional-indexing';

export interface Placed {
  id: string;
  createdAt: string;
  position: string | null;
}

const timeKey = (time: string, id: string): string => `a0${time.replace(/\D/g, '')}${id.replaceAll('-', '')}V`;
const keys = new WeakMap<Placed, string>();

/** A row that was never placed goes by its age. Moving one writes that row alone. */
function placeOf(row: Placed): string {
  let key = row.position ?? keys.get(row);
  if (!key) keys.set(row, (key = timeKey(row.createdAt, row.id)));
  return key;
}

export function inOrder<T extends Placed>(rows: readonly T[]): T[] {
  return rows.toSorted((a, b) => {
    // Making the key of every row would cost more than the sort.
    const placed = a.position ?? b.position;
    const left = placed ? placeOf(a) : a.createdAt;
    const right = placed ? placeOf(b) : b.createdAt;
    return (left === right ? a.id < b.id : left < right) ? -1 : 1;
  });
}

/** The position that puts a row at this index among `others`, which are in order. */
export function positionAt(others: readonly Placed[], index: number, id: string, now: string): string {
  const previous = others[index - 1];
  const before = previous ? placeOf(previous) : null;
  // Two people may have given two rows one position.
  const next = others.slice(index).find((row) => before === null || placeOf(row) > before);
  if (!next && timeKey(now, id) > (before ?? '')) return timeKey(now, id);
  return generateKeyBetween(before, next ? placeOf(next) : null);
}

export function isPosition(text: string): boolean {
  try {
    return /^[A-Za-z][\dA-Za-z]+$/.test(text) && Boolean(generateKeyBetween(text, null));
  } catch {
    return false;
  }
}
