import { v5 as uuidv5 } from 'uuid';
import { ApiError, invalidFields } from '@/lib/core/errors';
import { currentOf, isKey, missedOf, nextOf, repeats, type Mark, type Series } from './series.js';

export type Kind = 'task' | 'project';

export interface Intent {
  verb: 'complete' | 'complete-series' | 'reopen' | 'skip' | 'move';
  date?: string | null | undefined;
  on?: string | undefined;
  to?: string | undefined;
  from?: string | undefined;
}

/** What an intent comes to. The server carries it out, and the browser shows it meanwhile. */
export interface Plan {
  /** The occurrence that it is about, and its mark from now on. Null removes that. */
  key?: string;
  mark?: Mark | null;
  /** The series' own, if it changes. */
  completedAt?: string | null;
}

/** The same on every device, so that two people who complete one occurrence write one row. */
export const markId = (seriesId: string, key: string): string => uuidv5(`${seriesId} ${key}`, uuidv5.URL);

/** An occurrence goes by its own day or, failing that, by the day that it was moved to. */
function keyFor(series: Series, marks: readonly Mark[], date: string | null | undefined, today: string): string {
  if (!date) {
    const found = nextOf(series, marks, today) ?? missedOf(series, marks, today);
    if (!found) throw new ApiError('conflict', 'It has no open occurrence left.');
    return found.key;
  }
  if (marks.some((mark) => mark.date === date) || isKey(series, marks, date)) return date;
  const moved = marks.find(({ movedTo }) => movedTo === date);
  if (!moved) throw invalidFields({ date: 'It does not fall due on that day.' });
  return moved.date;
}

function markAfter(old: Mark, { verb, on, to, from }: Intent, today: string, now: string): Mark | null {
  if (verb === 'complete')
    return old.state === 'completed' ? old : { ...old, state: 'completed', completedOn: on ?? today, completedAt: now };
  if (verb === 'reopen') return old.movedTo ? { ...old, state: 'open', completedOn: null, completedAt: null } : null;
  if (old.state === 'completed') throw new ApiError('conflict', 'That occurrence is completed already.');
  if (verb === 'skip') return old.state === 'skipped' ? old : { ...old, state: 'skipped', completedAt: now };
  if (from && (old.state === 'skipped' || ![from, to].includes(old.movedTo ?? old.date)))
    throw new ApiError('conflict', 'Someone else has moved or skipped that occurrence.');
  return to === old.date ? null : { ...old, state: 'open', movedTo: to ?? null, completedAt: null };
}

/** Doing the same to the same occurrence again gives an empty plan. */
export function planOf(series: Series, marks: readonly Mark[], intent: Intent, today: string, now: string): Plan {
  const { verb, date } = intent;
  const whole = verb === 'complete-series' || (verb === 'complete' && !repeats(series));
  if (whole || (verb === 'complete' && !date && series.completedAt))
    return series.completedAt ? {} : { completedAt: now };
  if (verb === 'reopen' && !(date && (repeats(series) || marks.some((mark) => mark.date === date))))
    return series.completedAt ? { completedAt: null } : {};
  if (!repeats(series)) throw new ApiError('conflict', 'It does not repeat. Change its due date instead.');

  const key = keyFor(series, marks, date, today);
  const stored = marks.find((mark) => mark.date === key);
  const old: Mark = stored ?? { date: key, state: 'open', movedTo: null, completedOn: null, completedAt: null };
  const mark = markAfter(old, intent, today, now);
  if (mark === (stored ?? null)) return { key };
  // A series ends with its last occurrence, and reopens with it.
  if (mark?.state === 'open' || !mark)
    return { key, mark, ...(series.completedAt && series.completedAt === old.completedAt && { completedAt: null }) };
  const isOver = !series.completedAt && !currentOf(series, [...marks.filter((other) => other !== stored), mark], today);
  return { key, mark, ...(isOver && { completedAt: now }) };
}
