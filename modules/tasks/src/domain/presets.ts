import { monthOf, monthStart, numberOf, weekdayOf, WEEKDAYS } from './days.js';

export type Unit = 'day' | 'week' | 'month' | 'year';

export const WORKDAYS = 'FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR';
const FREQUENCIES = { day: 'DAILY', week: 'WEEKLY', month: 'MONTHLY', year: 'YEARLY' };

export const every = (unit: Unit, interval = 1): string =>
  `FREQ=${FREQUENCIES[unit]}${interval > 1 ? `;INTERVAL=${interval}` : ''}`;

/** That day of each month, or a shorter month's last. */
export function onMonthDay(day: number): string {
  if (day === 31 || day === -1) return 'BYMONTHDAY=-1';
  return day <= 28 ? `BYMONTHDAY=${day}` : `BYMONTHDAY=${[28, 29, 30].filter((one) => one <= day).join()};BYSETPOS=-1`;
}

/** The rule that people mean by "every month" and the like, for a series that starts on this day. */
export function ruleFrom(start: string, unit: Unit, interval = 1): string {
  const [day, base] = [Number(start.slice(8)), every(unit, interval)];
  if (unit === 'month' && day > 28) return `${base};${onMonthDay(day)}`;
  return unit === 'year' && start.endsWith('02-29') ? `${base};BYMONTH=2;BYMONTHDAY=-1` : base;
}

/** The common rules, always in the same order, so that a choice can follow its series to another day. */
export function presetsFor(start: string): string[] {
  const day = numberOf(start);
  const nth = Math.floor((day - monthStart(monthOf(day))) / 7) + 1;
  return [
    every('day'),
    WORKDAYS,
    every('week'),
    every('week', 2),
    ruleFrom(start, 'month'),
    `${every('month')};BYDAY=${nth > 4 ? -1 : nth}${WEEKDAYS[weekdayOf(day)]}`,
    ruleFrom(start, 'month', 3),
    ruleFrom(start, 'year'),
  ];
}
