import { LAST_DAY, monthOf, monthStart, numberOf, weekdayOf } from './days.js';
import type { Rule } from './rule.js';

/** The calendar repeats after 400 years. A rule that has matched nothing in so many of its own days never will. */
const CYCLE_DAYS = 146_097 + 366;

/** Whether a list names this place, counted from the start or, if negative, from the end. */
const names = (list: number[], at: number, length: number): boolean =>
  list.includes(at + 1) || list.includes(at - length);

const weekOf = (day: number, weekStart: number): number => day - ((weekdayOf(day) - weekStart + 7) % 7);

/** Week 1 is the one that holds 4 January. */
function isInWeeks({ weeks = [], weekStart }: Rule, day: number): boolean {
  const week = weekOf(day, weekStart);
  const year = Math.floor(monthOf(week + 3) / 12);
  const [first = 0, next = 0] = [year, year + 1].map((one) => weekOf(monthStart(one * 12) + 3, weekStart));
  return names(weeks, (week - first) / 7, (next - first) / 7);
}

function matches(rule: Rule, day: number): boolean {
  const { months, monthDays, yearDays, weekdays, frequency } = rule;
  const weekday = weekdayOf(day);
  if (weekdays?.some((one) => one.day === weekday) === false) return false;
  const month = monthOf(day);
  if (months && !months.includes((month % 12) + 1)) return false;
  const [first, next] = [monthStart(month), monthStart(month + 1)];
  if (monthDays && !names(monthDays, day - first, next - first)) return false;
  const [january, nextJanuary] = [monthStart(month - (month % 12)), monthStart(month - (month % 12) + 12)];
  if (yearDays && !names(yearDays, day - january, nextJanuary - january)) return false;
  if (rule.weeks && !isInWeeks(rule, day)) return false;
  const [start, end] = frequency === 'YEARLY' && !months ? [january, nextJanuary] : [first, next];
  const places = [0, Math.floor((day - start) / 7) + 1, -Math.ceil((end - day) / 7)];
  return weekdays?.some((one) => one.day === weekday && places.includes(one.nth)) ?? true;
}

/** What a rule leaves open is taken from its first day. */
function filledIn(rule: Rule, start: number): Rule {
  const { frequency, yearDays, monthDays, weekdays, weeks } = rule;
  if (frequency === 'DAILY' || (yearDays ?? monthDays ?? weekdays)) return rule;
  if (frequency === 'WEEKLY' || weeks) return { ...rule, weekdays: [{ day: weekdayOf(start), nth: 0 }] };
  const month = monthOf(start);
  const months = rule.months ?? (frequency === 'YEARLY' ? [(month % 12) + 1] : undefined);
  return { ...rule, months, monthDays: [start - monthStart(month) + 1] };
}

/** Numbers the days, weeks, months or years: which one a day is in, and the first day of one. */
function periodsOf({ frequency, weekStart }: Rule): [of: (day: number) => number, first: (period: number) => number] {
  if (frequency === 'DAILY') return [(day) => day, (period) => period];
  const origin = weekOf(0, weekStart);
  if (frequency === 'WEEKLY') return [(day) => Math.floor((day - origin) / 7), (period) => origin + period * 7];
  const size = frequency === 'YEARLY' ? 12 : 1;
  return [(day) => Math.floor(monthOf(day) / size), (period) => monthStart(period * size)];
}

/** A rule's days from `from` to `to`, in order. `start` is one of them only if the rule matches it. */
export function* expand(given: Rule, start: number, from: number, to: number): Generator<number, void> {
  const rule = filledIn(given, start);
  const { interval, positions, count = Infinity } = rule;
  const last = Math.min(to, numberOf(rule.until ?? LAST_DAY));
  const [periodOf, firstOf] = periodsOf(rule);
  // Only COUNT makes it matter what came before the range.
  const skipped = rule.count || from <= start ? 0 : Math.floor((periodOf(from) - periodOf(start)) / interval);
  let [made, barren] = [0, 0];
  for (
    let period = periodOf(start) + skipped * interval;
    firstOf(period) <= last && barren < CYCLE_DAYS;
    period += interval
  ) {
    const days: number[] = [];
    for (let day = firstOf(period), end = firstOf(period + 1); day < end; day++, barren++)
      if (matches(rule, day)) days.push(day);
    for (const day of positions ? days.filter((_, at) => names(positions, at, days.length)) : days) {
      if (day > last || (day >= start && ++made > count)) return;
      barren = 0;
      if (day >= start && day >= from) yield day;
    }
  }
}
