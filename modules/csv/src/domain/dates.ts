import { momentOf } from '@/lib/i18n/format';
import { Question, Unreadable, type Answers } from './questions.js';

type Order = NonNullable<Answers['dateOrder']>;
type Day = [year: string | number, month: string | number, day: string | number];

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt', 'sv', 'da', 'pl'];
const NUMERIC = /^(\d{1,2})\s*([./-])\s*(\d{1,2})\s*\2\s*(\d{4}|\d\d)\.?$/;
const TIME =
  /(?:^|T|,?\s+(?:at\s+)?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*(?:([ap])\.?m\.?)?\s*(Z|UTC|GMT|(?:UTC|GMT)?[+-]\d\d(?::?\d\d)?)?$/i;
const EXCEL_EPOCH = Date.UTC(1899, 11, 30);

const plain = (word: string): string =>
  word
    .normalize('NFD')
    .replace(/[^a-z]/gi, '')
    .toLowerCase();
const two = (part: string | number): string => String(part).padStart(2, '0');

let months: Map<string, number> | undefined;

function monthOf(word: string): number | undefined {
  months ??= new Map([
    ['sept', 9],
    ['mrz', 3],
    ...LANGUAGES.toReversed().flatMap((language) =>
      Array.from({ length: 12 }, (_, at) => at + 1).flatMap((month) =>
        (['long', 'short'] as const).map((style): [string, number] => [
          plain(new Date(2001, month - 1, 15).toLocaleString(language, { month: style })),
          month,
        ]),
      ),
    ),
  ]);
  return months.get(plain(word)) ?? (plain(word) === 'sep' ? 9 : undefined);
}

const dayPart = (cell: string): string => cell.replace(TIME, '').trim();

let fillers: Set<string> | undefined;

/** A day of the week, or a word that only joins. */
function isFiller(word: string): boolean {
  fillers ??= new Set([
    ...'the den dem del tues thur thurs'.split(' '),
    ...LANGUAGES.flatMap((language) =>
      [1, 2, 3, 4, 5, 6, 7].flatMap((day) =>
        (['long', 'short'] as const).flatMap((weekday) =>
          new Date(2001, 0, day).toLocaleString(language, { weekday }).split('-').map(plain),
        ),
      ),
    ),
  ]);
  return fillers.has(plain(word));
}

/** 31 Jan 2027, January 31st 2027, 2027-Jan-31, with or without the day of the week. */
function withMonthName(text: string): Day | undefined {
  const words = text.match(/\p{L}{3,}/gu) ?? [];
  const at = words.findLastIndex(monthOf);
  // "Week 2 March 2027", "10-12 March" and "Mar 15 - Apr 20" are not one day.
  if (words.some((word, index) => index !== at && !isFiller(word)) || /\d\s*[–-]\s*\d|\d\s+(-|to)\s|[–—]/.test(text))
    return undefined;
  const month = monthOf(words[at] ?? '');
  const [first, second, ...more] = text.match(/\d+/g) ?? [];
  if (!month || !first || !second || more.length > 0) return undefined;
  return first.length === 4 ? [first, month, second] : [second, month, first];
}

function dayOf(text: string, order: Order): Day | undefined {
  const [, a = '', , b = '', year] = NUMERIC.exec(text) ?? [];
  if (year) return order === 'day-first' ? [year, b, a] : [year, a, b];
  const yearFirst =
    /^(\d{4})\s*[./年년-]\s*(\d{1,2})\s*[./月월-]\s*(\d{1,2})[.日일]?$/.exec(text) ??
    /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return yearFirst.slice(1, 4) as Day;
  // A spreadsheet's own count of days, from 1927 on.
  if (/^[1-7]\d{4}$/.test(text))
    return new Date(EXCEL_EPOCH + Number(text) * 86_400_000).toISOString().slice(0, 10).split('-') as Day;
  return withMonthName(text);
}

/** The first cell of a column that fits only one order, for each, and the first that fits both. */
export interface OrderClues {
  dayFirst?: string;
  monthFirst?: string;
  open?: string;
}

export function noteDate(clues: OrderClues, cell: string): void {
  const [day, first, separator, second] = (/^\d{4}/.test(cell) ? null : NUMERIC.exec(dayPart(cell))) ?? [];
  if (!day) return;
  const [a, b] = [Number(first), Number(second)];
  if (a > 12 && b <= 12) clues.dayFirst ??= day;
  if (b > 12 && a <= 12) clues.monthFirst ??= day;
  if (a !== b && separator !== '.') clues.open ??= day;
}

/** One cell that cannot be read the other way settles its column. With dots, the day comes first everywhere. */
export function dateOrderOf(name: string, { dayFirst, monthFirst, open }: OrderClues): Order {
  const answers = 'dateOrder=day-first or dateOrder=month-first';
  if (dayFirst && monthFirst)
    throw new Question(
      'dateOrder',
      `The column ${name} has both ${dayFirst} and ${monthFirst}. Does the day or the month come first?`,
      answers,
    );
  if (monthFirst) return 'month-first';
  if (dayFirst || !open) return 'day-first';
  throw new Question(
    'dateOrder',
    `In the column ${name}, ${open} is ambiguous. Does the day or the month come first?`,
    answers,
  );
}

function isoDay(cell: string, order: Order): string {
  const [year, month = '', day = ''] = dayOf(dayPart(cell), order) ?? [];
  // As spreadsheets do, but up to 2049.
  const full = String(year).length === 2 ? `${Number(year) < 50 ? 20 : 19}${year}` : year;
  const iso = `${full}-${two(month)}-${two(day)}`;
  if (year === undefined) throw new Unreadable('Must be a date, such as 2027-01-31.');
  if (Number.isNaN(Date.parse(iso)) || new Date(iso).toISOString().slice(0, 10) !== iso)
    throw new Unreadable('There is no such day.');
  return iso;
}

export function readDate(cell: string, order: Order): string {
  const [time, hours, minutes, seconds, , half] = TIME.exec(cell) ?? [];
  const midnight =
    Number(hours) === (half ? 12 : 0) && half?.toLowerCase() !== 'p' && Number(minutes) + Number(seconds ?? 0) === 0;
  if (time && !midnight) throw new Unreadable('Must be a day alone. Its time would be lost.');
  return isoDay(cell, order);
}

export function readMoment(name: string, cell: string, order: Order, timeZone: string | undefined): string {
  const [, hours = '0', minutes = '00', seconds = '00', fraction = '0', half, zone] = TIME.exec(cell) ?? [];
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hours;
  const wall = `${isoDay(cell, order)}T${two(hour)}:${minutes}:${seconds}.${fraction.slice(0, 3)}`;
  if (Number.isNaN(Date.parse(`${wall}Z`)) || (half && Number(hours) > 12))
    throw new Unreadable('There is no such time.');
  const [, sign, offsetHours, offsetMinutes = '00'] = /([+-])(\d\d):?(\d\d)?$/.exec(zone ?? '') ?? [];
  if (zone) return wall + (sign ? `${sign}${offsetHours}:${offsetMinutes}` : 'Z');
  if (!timeZone)
    throw new Question(
      'timeZone',
      `The times in the column ${name} name no zone. Which are they in?`,
      'a zone, such as timeZone=Europe/Berlin',
    );
  return momentOf(wall, timeZone) ?? wall;
}
