import ICAL from 'ical.js';
import { addDays, WEEKDAYS } from './days.js';

/** An RFC 5545 rule of whole days. A list that is left out does not narrow. */
export interface Rule {
  frequency: 'DAILY' | 'WEEKLY' | 'MONTHLY' | 'YEARLY';
  interval: number;
  count?: number | undefined;
  /** The last day that it may give. */
  until?: string | undefined;
  weekStart: number;
  months?: number[] | undefined;
  weeks?: number[] | undefined;
  yearDays?: number[] | undefined;
  monthDays?: number[] | undefined;
  /** `nth` is 0 for every one. */
  weekdays?: { day: number; nth: number }[] | undefined;
  positions?: number[] | undefined;
}

export class BadRule extends Error {}

const MAX_COUNT = 10_000;
const MAX_INTERVAL = 1000;
const PARTS = 'FREQ INTERVAL COUNT UNTIL WKST BYMONTH BYWEEKNO BYYEARDAY BYMONTHDAY BYDAY BYSETPOS'.split(' ');

/** As it is stored: in capitals, with no `RRULE:` and no spaces. */
export const tidyRule = (text: string): string =>
  text
    .toUpperCase()
    .replace(/\s/g, '')
    .replace(/^RRULE:|;+$/g, '');

function refuseIf(wrong: unknown, message: string): void {
  if (wrong) throw new BadRule(message);
}

/** The library passes over much that it does not understand, which would give other days than were meant. */
function checkParts(text: string): void {
  const parts = text.split(';').map((part) => part.split('='));
  refuseIf(
    /FREQ=(HOUR|MINUTE|SECOND)LY|BY(HOUR|MINUTE|SECOND)=/.test(text),
    'A task repeats by whole days, so a rule cannot name hours, minutes or seconds.',
  );
  for (const [at, [name = '', value = '', ...more]] of parts.entries()) {
    refuseIf(
      !PARTS.includes(name),
      `\`${name.slice(0, 40)}\` is no part of a rule. Write one such as FREQ=WEEKLY;BYDAY=MO.`,
    );
    refuseIf(parts.findIndex(([other]) => other === name) < at, `${name} is given twice.`);
    const form = {
      FREQ: /^[A-Z]+$/,
      WKST: /^[A-Z]{2}$/,
      BYDAY: /^[\w,+-]+$/,
      UNTIL: /^\d{8}(T\d{6}Z?)?$/,
      COUNT: /^0*[1-9]\d*$/,
      INTERVAL: /^0*[1-9]\d*$/,
    }[name];
    refuseIf(
      more.length > 0 || !(form ?? /^([+-]?0*[1-9]\d*)(,[+-]?0*[1-9]\d*)*$/).test(value),
      `${name} cannot be \`${value.slice(0, 40)}\`.`,
    );
  }
}

/** Calendars write the end of a local day as a moment in UTC, so a day counts if the moment is past its noon. */
function untilOf(text: string): string | undefined {
  const [, year, month, day, hour] = /UNTIL=(\d{4})(\d\d)(\d\d)(?:T(\d\d)\d{4}Z)?/.exec(text) ?? [];
  if (!year) return undefined;
  const until = `${year}-${month}-${day}`;
  refuseIf(Number.isNaN(Date.parse(until)) || addDays(until, 0) !== until, 'UNTIL is no real day.');
  return Number(hour) < 12 ? addDays(until, -1) : until;
}

function read(text: string): ICAL.Recur {
  try {
    return ICAL.Recur.fromString(text);
  } catch (error) {
    throw new BadRule(`The rule cannot be read: ${(error as Error).message}.`);
  }
}

export function parseRule(given: string): Rule {
  const text = tidyRule(given);
  checkParts(text);
  const { freq, interval, count, wkst, parts } = read(text);
  const rule: Rule = {
    frequency: freq as Rule['frequency'],
    interval,
    count: count ?? undefined,
    until: untilOf(text),
    weekStart: (wkst + 5) % 7,
    months: parts.BYMONTH,
    weeks: parts.BYWEEKNO,
    yearDays: parts.BYYEARDAY,
    monthDays: parts.BYMONTHDAY,
    weekdays: parts.BYDAY?.map((day) => ({ day: WEEKDAYS.indexOf(day.slice(-2)), nth: Number(day.slice(0, -2)) })),
    positions: parts.BYSETPOS,
  };
  refuseIf(!freq, 'A rule needs FREQ.');
  refuseIf(count && rule.until, 'A rule can have COUNT or UNTIL, but not both.');
  refuseIf(
    (count ?? 0) > MAX_COUNT || interval > MAX_INTERVAL,
    `COUNT is at most ${MAX_COUNT}, and INTERVAL ${MAX_INTERVAL}.`,
  );
  refuseIf((rule.weeks ?? rule.yearDays) && freq !== 'YEARLY', 'BYWEEKNO and BYYEARDAY need FREQ=YEARLY.');
  refuseIf(rule.monthDays && freq === 'WEEKLY', 'BYMONTHDAY cannot go with FREQ=WEEKLY.');
  const numbered = rule.weekdays?.some(({ nth }) => nth !== 0);
  refuseIf(
    numbered && (freq === 'DAILY' || freq === 'WEEKLY' || rule.weeks),
    'A numbered BYDAY needs a monthly or yearly rule, with no BYWEEKNO.',
  );
  return rule;
}

const known = new Map<string, Rule | undefined>();

/** Undefined for none, and for one that is not valid. */
export function ruleOf(text: string | null): Rule | undefined {
  if (!text || known.has(text)) return known.get(text ?? '');
  if (known.size > 5000) known.clear();
  try {
    known.set(text, parseRule(text));
  } catch {
    known.set(text, undefined);
  }
  return known.get(text);
}
