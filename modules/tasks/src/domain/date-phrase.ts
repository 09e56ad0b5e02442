import { casual, GB, type ParsedResult } from 'chrono-node/en';

export interface DatePhrase {
  index: number;
  length: number;
  day: string;
  /** Its words for a time of day. */
  time?: string | undefined;
}

interface Region {
  today: string;
  dayFirst: boolean;
}

const AMBIGUOUS = /^(sat|sun|wed|now|may|march|second|(the|this) (day|week|month|year))$/i;
/** "The 2 day workshop", "for a week" and "in 30 minutes" name no day. */
const LENGTH = /^for |^(the )?(?!next|last|past)\w+[ -](day|week|month|year)s?$|\b(sec(ond)?|min(ute)?|h(ou)?r)s?\b/i;
const FRACTION = /^(1\/[2348]|2\/3|3\/4) (?!(at|about|with|to|for|and|re)\b)\p{Ll}/u;
const LEAD = /(?<!\S)(on|by|due|from|starting|until)\s+(the\s+)?$/i;
const TIME =
  /\b(at |from )?(\d{1,2}(:\d\d)? ?([ap]m)? ?(-|–|to) ?)?\d{1,2}(:\d\d ?([ap]m)?| ?[ap]m)|\bat (\d{1,2}|noon)\b/i;
const LEAP_DAY = /\b(feb(ruary)?\.? 29|29(th)? (of )?feb)/i;

const dayIn = (moment: ParsedResult['start']): string =>
  (['year', 'month', 'day'] as const).map((unit) => String(moment.get(unit)).padStart(2, '0')).join('-');

function parse(text: string, { today, dayFirst }: Region): ParsedResult[] {
  // The library looks for a date with no year in this year alone.
  const leapYear = Math.ceil((Number(today.slice(0, 4)) + Number(today.slice(5) > '02-29')) / 4) * 4;
  const from = LEAP_DAY.test(text) ? `${leapYear}-02-01` : today;
  return (dayFirst ? GB : casual).parse(text, new Date(`${from}T12:00`), { forwardDate: true });
}

/** The last words that surely name one day. */
export function findDate(line: string, region: Region): DatePhrase | undefined {
  const leadOf = (index: number): number => LEAD.exec(line.slice(0, index))?.[0].length ?? 0;
  const found = parse(line, region).findLast(
    ({ start, end, text, index }) =>
      (start.isCertain('day') || start.isCertain('weekday')) &&
      (!end || dayIn(end) === dayIn(start)) &&
      !/^['’]s/.test(line.slice(index + text.length)) &&
      !AMBIGUOUS.test(text) &&
      !LENGTH.test(text) &&
      (leadOf(index) > 0 || !FRACTION.test(line.slice(index))),
  );
  if (!found) return undefined;
  const lead = leadOf(found.index);
  const time = found.start.isCertain('hour') ? TIME.exec(found.text)?.[0] : undefined;
  return { index: found.index - lead, length: found.text.length + lead, day: dayIn(found.start), time };
}

/** "Until January 5". A month alone is its first day. */
export function findEnd(line: string, region: Region): DatePhrase | undefined {
  const lead = /(?<!\S)(until|till|through|ending)\s+/i.exec(line);
  const [found] = lead ? parse(line.slice(lead.index + lead[0].length), region) : [];
  if (
    !lead ||
    found?.index !== 0 ||
    !(['day', 'weekday', 'month'] as const).some((unit) => found.start.isCertain(unit))
  )
    return undefined;
  return { index: lead.index, length: lead[0].length + found.text.length, day: dayIn(found.start) };
}
