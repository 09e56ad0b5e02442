import { viewer } from '@/lib/i18n';
import { formatDay } from '@/lib/i18n/format';
import { t } from '../controllers/store.js';
import { dayOf, numberOf, weekdayOf } from '../domain/days.js';
import { WORKDAYS } from '../domain/presets.js';
import { ruleOf, type Rule } from '../domain/rule.js';

export const priorityName = (priority: number): string => t(['Urgent', 'High', 'Medium', 'None'][priority - 1] ?? '');

const formats = new Map<string, Intl.DateTimeFormat>();

function format(day: string, options: Intl.DateTimeFormatOptions): string {
  const key = JSON.stringify(options);
  if (!formats.has(key)) formats.set(key, new Intl.DateTimeFormat(viewer().locale, { ...options, timeZone: 'UTC' }));
  return formats.get(key)?.format(new Date(day)) ?? day;
}

/** Monday is 0, and 5 January 1970 was one. */
export const weekdayName = (weekday: number, style: 'long' | 'short' = 'long'): string =>
  format(dayOf(4 + weekday), { weekday: style });

function nearby(day: string, today: string): string | undefined {
  return [t('Yesterday'), t('Today'), t('Tomorrow')][numberOf(day) - numberOf(today) + 1];
}

export function shortDay(day: string, today: string): string {
  const ahead = numberOf(day) - numberOf(today);
  if (ahead > 1 && ahead < 7) return format(day, { weekday: 'long' });
  return (
    nearby(day, today) ??
    (day.slice(0, 4) === today.slice(0, 4) ? format(day, { day: 'numeric', month: 'short' }) : formatDay(day))
  );
}

export function longDay(day: string, today: string): string {
  const year = day.slice(0, 4) === today.slice(0, 4) ? undefined : 'numeric';
  return [nearby(day, today), format(day, { weekday: 'long', day: 'numeric', month: 'long', year })]
    .filter(Boolean)
    .join(' · ');
}

function ordinal(number: number): string {
  if (number < 0) return number === -1 ? t('last') : t('{{nth}} to last', { nth: ordinal(-number) });
  const form = new Intl.PluralRules('en', { type: 'ordinal' }).select(number) as string;
  return t(`{{number}}${{ one: 'st', two: 'nd', few: 'rd' }[form] ?? 'th'}`, { number });
}

const listOf = (words: string[]): string => new Intl.ListFormat(viewer().language).format(words);

function daysOf(rule: Rule, start: string): string | undefined {
  const { frequency, weekdays, monthDays, positions } = rule;
  if (weekdays)
    return listOf(
      weekdays.map(({ day, nth }) =>
        nth ? t('the {{nth}} {{day}}', { nth: ordinal(nth), day: weekdayName(day) }) : weekdayName(day),
      ),
    );
  if (frequency === 'WEEKLY') return weekdayName(weekdayOf(numberOf(start)));
  if (frequency === 'YEARLY' && !monthDays) return format(start, { day: 'numeric', month: 'long' });
  const days = positions
    ? monthDays?.slice(-1)
    : (monthDays ?? (frequency === 'MONTHLY' ? [Number(start.slice(8))] : undefined));
  return (
    days &&
    listOf(
      days.map((day) =>
        day < 0 ? t('the {{nth}} day', { nth: ordinal(day) }) : t('the {{nth}}', { nth: ordinal(day) }),
      ),
    )
  );
}

export function ruleInWords(rrule: string, start: string, fromCompletion = false): string {
  const rule = ruleOf(rrule);
  const clamps = /BYMONTHDAY=28,29(,30)?;BYSETPOS=-1/.test(rrule);
  if (!rule || rule.weeks || rule.yearDays || (rule.positions && !clamps) || (rule.weekdays && rule.monthDays))
    return t('By a rule of its own');
  const { frequency, interval, months, count, until } = rule;
  const unit = { DAILY: 'day', WEEKLY: 'week', MONTHLY: 'month', YEARLY: 'year' }[frequency];
  const every =
    rrule === WORKDAYS
      ? t('Every weekday')
      : interval === 1
        ? t(`Every ${unit}`)
        : t(`Every {{interval}} ${unit}s`, { interval });
  const days = rrule === WORKDAYS || (fromCompletion && !rrule.includes('BY')) ? undefined : daysOf(rule, start);
  return [
    every,
    days && t('on {{days}}', { days }),
    months &&
      t('in {{months}}', {
        months: listOf(months.map((month) => format(`2001-${String(month).padStart(2, '0')}-01`, { month: 'long' }))),
      }),
    fromCompletion && t('after completion'),
    count && t('{{count}} times', { count }),
    until && t('until {{day}}', { day: formatDay(until) }),
  ]
    .filter(Boolean)
    .join(' ');
}
