/** Days are counted from 1970-01-01, and never pass through a time zone. */
const DAY_MS = 86_400_000;

export const [FIRST_DAY, LAST_DAY] = ['0001-01-01', '9999-12-31'];
export const WEEKDAYS = ['MO', 'TU', 'WE', 'TH', 'FR', 'SA', 'SU'];

export const numberOf = (day: string): number => Date.parse(day) / DAY_MS;

const written = new Map<number, string>();

/** Remembered, since an agenda asks for the same few days thousands of times. */
export function dayOf(number: number): string {
  if (written.size > 10_000) written.clear();
  let day = written.get(number);
  if (!day) written.set(number, (day = new Date(number * DAY_MS).toISOString().slice(0, 10)));
  return day;
}

export const addDays = (day: string, days: number): string => dayOf(Math.min(numberOf(day) + days, numberOf(LAST_DAY)));

/** Monday is 0. */
export const weekdayOf = (number: number): number => (((number + 3) % 7) + 7) % 7;

/** The first day of a month, which is counted from January of the year 0. */
export function monthStart(months: number): number {
  // With years that begin in March, the leap day comes last.
  const [year, month] = [Math.floor((months - 2) / 12), (((months - 2) % 12) + 12) % 12];
  const leapDays = Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
  return 365 * year + leapDays + Math.floor((153 * month + 2) / 5) - 719_468;
}

export function monthOf(number: number): number {
  const guess = Math.floor((number + 719_528) / 30.436_875);
  return monthStart(guess) > number ? guess - 1 : monthStart(guess + 1) <= number ? guess + 1 : guess;
}
