import { addDays, dayOf, FIRST_DAY, LAST_DAY, monthOf, monthStart, numberOf } from './days.js';
import { expand } from './expand.js';
import { ruleOf, type Rule } from './rule.js';

/** A task or a project. */
export interface Series {
  id: string;
  dueDate: string | null;
  rrule: string | null;
  repeatsFromCompletion: boolean;
  completedAt: string | null;
}

/** What was done to one occurrence. */
export interface Mark {
  date: string;
  state: 'open' | 'completed' | 'skipped';
  movedTo: string | null;
  completedOn: string | null;
  completedAt: string | null;
}

export interface Occurrence {
  /** The day that the rule gives it, which names it for good. */
  key: string;
  /** The day that it is on. */
  date: string;
  completed: boolean;
}

export const repeats = ({ dueDate, rrule }: Series): boolean => dueDate !== null && ruleOf(rrule) !== undefined;

const byDate = (a: Occurrence, b: Occurrence): number =>
  (a.date === b.date ? a.key < b.key : a.date < b.date) ? -1 : 1;
const latest = (days: (string | null)[]): string =>
  days.reduce<string>((max, day) => (day && day > max ? day : max), '');

/** A month after the 31st is the next month's last day. The RFC would pass that month over. */
function keepingShortMonths(rule: Rule, start: number): Rule {
  const day = start - monthStart(monthOf(start)) + 1;
  const plain = !(rule.monthDays ?? rule.weekdays ?? rule.yearDays ?? rule.weeks ?? rule.months);
  if (day <= 28 || !plain || rule.frequency === 'DAILY' || rule.frequency === 'WEEKLY') return rule;
  const months = rule.frequency === 'YEARLY' ? [(monthOf(start) % 12) + 1] : undefined;
  return { ...rule, months, monthDays: [28, 29, 30, 31].filter((one) => one <= day), positions: [-1] };
}

/** The keys that the rule gives. One that repeats from completion starts again at each. */
export function* keysOf(series: Series, marks: readonly Mark[], from: string, to: string): Generator<string, void> {
  const [rule, { dueDate }] = [ruleOf(series.rrule), series];
  if (!rule && dueDate && dueDate >= from && dueDate <= to) yield dueDate;
  if (!rule || !dueDate) return;
  const done = series.repeatsFromCompletion ? marks.filter(({ state }) => state === 'completed') : [];
  // A due date that was set past all completions starts afresh.
  if (latest(done.map(({ date }) => date)) < dueDate) {
    for (const day of expand(rule, numberOf(dueDate), numberOf(from), numberOf(to))) yield dayOf(day);
    return;
  }
  const start = numberOf(latest(done.map(({ completedOn, date }) => completedOn ?? date)));
  const again = keepingShortMonths({ ...rule, count: undefined }, start);
  const completed = new Set(done.map(({ date }) => date));
  let left = (rule.count ?? Infinity) - done.length;
  for (const day of expand(again, start, rule.count ? start + 1 : Math.max(start + 1, numberOf(from)), numberOf(to))) {
    if (completed.has(dayOf(day))) continue;
    if (left-- <= 0) return;
    if (dayOf(day) >= from) yield dayOf(day);
  }
}

export const isKey = (series: Series, marks: readonly Mark[], day: string): boolean =>
  !keysOf(series, marks, day, day).next().done;

/** The open ones, in order, at most `limit` of them. */
function openIn(series: Series, marks: readonly Mark[], from: string, to: string, limit: number): Occurrence[] {
  if (series.completedAt) return [];
  const marked = new Set(repeats(series) ? marks.map(({ date }) => date) : []);
  const found: Occurrence[] = [];
  for (const key of keysOf(series, marks, from, to))
    if (!marked.has(key) && found.push({ key, date: key, completed: false }) >= limit) break;
  if (marked.size === 0) return found;
  for (const { date: key, state, movedTo } of marks) {
    const date = movedTo ?? key;
    if (state === 'open' && date >= from && date <= to && isKey(series, marks, key))
      found.push({ key, date, completed: false });
  }
  return found.sort(byDate).slice(0, limit);
}

/** From one day to another, both included. What was completed stays, even if the rule has changed since. */
export function occurrencesOf(
  series: Series,
  marks: readonly Mark[],
  from: string,
  to: string,
  limit = Infinity,
): Occurrence[] {
  const keys = marks.filter(({ state }) => state === 'completed').map(({ date, movedTo }) => [date, movedTo ?? date]);
  if (!repeats(series) && series.completedAt && series.dueDate) keys.push([series.dueDate, series.dueDate]);
  const completed = keys.flatMap(([key = '', date = '']) =>
    date >= from && date <= to ? { key, date, completed: true } : [],
  );
  return [...completed, ...openIn(series, marks, from, to, limit)].sort(byDate).slice(0, limit);
}

/** The first open one from today on. One that repeats from completion waits, however late it is. */
export function nextOf(series: Series, marks: readonly Mark[], today: string): Occurrence | undefined {
  return openIn(series, marks, series.repeatsFromCompletion || !repeats(series) ? FIRST_DAY : today, LAST_DAY, 1)[0];
}

/** The last one before today, if it is open, none is on today, and none was dealt with since. Older ones have lapsed. */
export function missedOf(series: Series, marks: readonly Mark[], today: string): Occurrence | undefined {
  if (!series.dueDate || !repeats(series) || series.repeatsFromCompletion) return undefined;
  const settled = latest(
    marks.map(({ state, date, movedTo }) =>
      state === 'completed' || date <= today ? (state === 'open' ? date : (movedTo ?? date)) : null,
    ),
  );
  const earliest = marks.reduce((min, { movedTo }) => (movedTo && movedTo < min ? movedTo : min), series.dueDate);
  for (let days = 8; ; days *= 8) {
    const from = days < numberOf(today) - numberOf(earliest) ? addDays(today, -days) : earliest;
    const last = openIn(series, marks, from, today, Infinity).at(-1);
    if (last) return last.date < today && (last.date > settled || last.key === settled) ? last : undefined;
    if (from === earliest || from <= settled) return undefined;
  }
}

/** The one that a list shows. */
export function currentOf(series: Series, marks: readonly Mark[], today: string): Occurrence | undefined {
  return missedOf(series, marks, today) ?? nextOf(series, marks, today);
}
