import { WEEKDAYS } from './days.js';
import { every, onMonthDay, ruleFrom, WORKDAYS, type Unit } from './presets.js';

export interface RepeatPhrase {
  /** Where the words that said so stand. */
  index: number;
  length: number;
  fromCompletion: boolean;
  ruleFor(start: string): string;
}

const DAY = '(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:days?)?\\b';
const DAYS = `${DAY}(?:(?:\\s*,\\s*|,?\\s+and\\s+)${DAY})*`;
const NTH = '(?:1st|2nd|3rd|4th|first|second|third|fourth|last)';
const DATE = '(?:last\\s+day|(?:[12]?\\d|3[01])(?:st|nd|rd|th))';
const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\\b';
const IN_YEAR = `(?:${MONTH}\\.?\\s+\\d|\\d\\d?(?:st|nd|rd|th)?\\s+(?:of\\s+)?${MONTH})`;
const IN_MONTH = `(?:${NTH}\\s+${DAY}|${DATE}(?:(?:\\s*,\\s*|,?\\s+and\\s+)(?:the\\s+)?${DATE})*)(?:\\s+of\\s+(?:the|each|every)\\s+month)?`;
const UNIT = '(?:(?<interval>other|\\d{1,3})\\s+)?(?<unit>day|week|month|quarter|year)s?';
const PHRASE = new RegExp(
  `(?<!\\S)(?:(?<yearly>every)(?=\\s+${IN_YEAR})|every(?<bang>!)?\\s+(?:(?<work>weekday|workday)|(?<weekend>weekend)|(?<inMonth>${IN_MONTH})|(?<second>other\\s+)?(?<days>${DAYS})|${UNIT})` +
    `|(?<=\\S\\s+)(?<adverb>daily|weekly|monthly|yearly)(?=\\s*$|\\s+(?:on|from|starting|after|until)\\b))` +
    `(?:\\s+on\\s+(?:the\\s+)?(?!${IN_YEAR})(?:(?<onMonth>${IN_MONTH})|(?<onDays>${DAYS})))?(?<after>\\s+(?:after|from)\\s+completion)?(?![^\\s,.])`,
  'i',
);

const codesOf = (words: string): string[] =>
  WEEKDAYS.filter((code) => words.match(new RegExp(DAY, 'gi'))?.some((word) => word.toUpperCase().startsWith(code)));

function withinMonth(words: string): string {
  const dates = words.match(new RegExp(DATE, 'g')) ?? [];
  if (dates.length > 1)
    return `BYMONTHDAY=${dates.map((date) => (/^(last|31)/.test(date) ? -1 : Number.parseInt(date) || 1)).join()}`;
  const spelled = ['first', 'second', 'third', 'fourth'].findIndex((word) => words.startsWith(word)) + 1;
  const nth = words.startsWith('last') ? -1 : spelled || Number.parseInt(words);
  const [weekday] = codesOf(words);
  return weekday ? `BYDAY=${nth}${weekday}` : onMonthDay(nth || 1);
}

/** Finds words such as "every other Tuesday" or "every month on the 1st". */
export function findRepeat(text: string): RepeatPhrase | undefined {
  const match = PHRASE.exec(text);
  if (!match?.groups) return undefined;
  const said = Object.fromEntries(
    Object.entries(match.groups).map(([name, words]) => [name, (words as string | undefined)?.toLowerCase()]),
  );
  const named =
    said['unit'] ?? said['adverb']?.replace(/ily$/, 'y').replace(/ly$/, '') ?? (said['yearly'] ? 'year' : 'week');
  const unit = named === 'quarter' ? 'month' : (named as Unit);
  const interval =
    (said['second'] || said['interval'] === 'other' ? 2 : Number(said['interval'] ?? 1) || 1) *
    (named === 'quarter' ? 3 : 1);
  const [inMonth, days] = [said['inMonth'] ?? said['onMonth'], said['days'] ?? said['onDays']];
  const fromCompletion = Boolean(said['bang'] ?? said['after']);
  const ruleFor = (start: string): string => {
    if (said['work']) return WORKDAYS;
    if (said['weekend']) return `${every('week')};BYDAY=SA,SU`;
    if (inMonth) return `${every('month', unit === 'year' ? interval * 12 : interval)};${withinMonth(inMonth)}`;
    if (days) return `${every('week', interval)};BYDAY=${codesOf(days).join()}`;
    return fromCompletion ? every(unit, interval) : ruleFrom(start, unit, interval);
  };
  return { index: match.index, length: match[0].length, fromCompletion, ruleFor };
}
