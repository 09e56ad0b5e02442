import ICAL from 'ical.js';
import { utf16Of } from '@/lib/i18n/text';
import { ApiError } from '@/lib/core/errors';
import { isTimeZone, wallTime } from '@/lib/i18n/format';
import { addDays } from './days.js';
import { tidyRule } from './rule.js';
import type { Mark } from './series.js';

export interface Entry {
  uid: string | null;
  title: string;
  notes: string | null;
  startDate: string | null;
  dueDate: string | null;
  rrule: string | null;
  priority: number;
  completedAt: string | null;
  labels: string[];
  marks: Mark[];
}

const refuse = (why: string): ApiError => new ApiError('invalid', `Nothing was imported. ${why}`);

function decode(bytes: Uint8Array): string {
  const utf16 = utf16Of(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  // Some programs fold a line in the middle of a character.
  const unfolded = Buffer.from(
    Buffer.from(bytes)
      .toString('latin1')
      .replace(/(\r\n?|\n)[ \t]/g, ''),
    'latin1',
  );
  const text = new TextDecoder().decode(unfolded);
  const [bad, good] = [text.match(/\uFFFD/g)?.length ?? 0, text.match(/[^\0-\x7f\uFFFD]/g)?.length ?? 0];
  if (bad === 0 || unfolded.includes('\uFFFD')) return text;
  if (good >= bad) throw refuse('The file is not valid UTF-8.');
  return new TextDecoder('windows-1252').decode(unfolded);
}

function parse(bytes: Uint8Array): ICAL.Component[] {
  const text = decode(bytes).replace(/\r\n?/g, '\n');
  const [start, end] = [text.search(/BEGIN:VCALENDAR/i), [...text.matchAll(/END:VCALENDAR/gi)].at(-1)];
  if (start < 0) throw refuse('This is no iCalendar file: it has no BEGIN:VCALENDAR.');
  if (!end) throw refuse('The file is cut off: it has no END:VCALENDAR.');
  const tidied = text
    .slice(start, end.index + end[0].length)
    .replace(/^(BEGIN|END|RRULE|STATUS):.*/gim, (line) => line.toUpperCase().trimEnd().replace(/;$/, ''))
    // Many leave out that a value is a date alone.
    .replace(/^(DTSTART|DTEND|DUE|EXDATE|RECURRENCE-ID):(?=\d{8}(,\d{8})*\s*$)/gim, '$1;VALUE=DATE:');
  try {
    const parsed = ICAL.parse(tidied) as unknown[];
    return (typeof parsed[0] === 'string' ? [parsed] : (parsed as unknown[][])).map((one) => new ICAL.Component(one));
  } catch (error) {
    throw refuse(`The file cannot be read: ${(error as Error).message.slice(0, 200)}.`);
  }
}

/** As they were written: the library would turn 30 February into a day in March. */
const valuesOf = (part: ICAL.Component, name: string): string[] =>
  part.getAllProperties(name).flatMap((property) => (property.toJSON() as unknown[]).slice(3).map(String));
const textOf = (part: ICAL.Component, name: string): string | null => valuesOf(part, name)[0]?.trim() || null;

/** A moment in UTC falls on the day that it has in `zone`. Any other is on the day that it names. */
function dayIn(zone: string, value: string): string {
  if (value.endsWith('Z') && Number.isNaN(Date.parse(value))) throw refuse(`${value.slice(0, 40)} is no time.`);
  return (value.endsWith('Z') ? wallTime(value, zone) : value).slice(0, 10);
}

/** For whole days. The last one counts if the series' own time of day has come by UNTIL. */
function ruleIn(zone: string, part: ICAL.Component, start: string | null): string | null {
  const line = part.getFirstProperty('rrule')?.toICALString();
  if (!line) return null;
  const time = start?.includes('T') ? (start.endsWith('Z') ? wallTime(start, zone) : start).slice(11, 19) : undefined;
  return tidyRule(line)
    .replace(/;BY(HOUR|MINUTE|SECOND)=\d+(?=;|$)/g, '')
    .replace(/UNTIL=(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z/, (whole, ...parts: string[]) => {
      const moment = `${parts.slice(0, 3).join('-')}T${parts.slice(3, 6).join(':')}Z`;
      if (Number.isNaN(Date.parse(moment))) return whole;
      const wall = time ? wallTime(moment, zone) : moment;
      return `UNTIL=${addDays(wall.slice(0, 10), time && wall.slice(11, 19) < time ? -1 : 0).replaceAll('-', '')}`;
    });
}

function entryOf(part: ICAL.Component, exceptions: ICAL.Component[], homeZone: string, now: string): Entry {
  const named = (part.getFirstProperty('dtstart') ?? part.getFirstProperty('due'))?.getFirstParameter('tzid');
  const zone = named && isTimeZone(named) ? named : homeZone;
  const day = (from: ICAL.Component, name: string): string | null =>
    textOf(from, name) && dayIn(zone, textOf(from, name) ?? '');
  const completionOf = (from: ICAL.Component): string | null =>
    textOf(from, 'completed')?.replace(/(?<!Z)$/, 'Z') ?? (textOf(from, 'status') === 'COMPLETED' ? now : null);
  const title = textOf(part, 'summary') ?? 'Untitled';
  if (part.hasProperty('rdate') || part.getAllProperties('rrule').length > 1)
    throw refuse(`“${title.slice(0, 80)}” has RDATE or several rules. A task repeats by one rule.`);

  const rrule = ruleIn(zone, part, textOf(part, 'dtstart') ?? textOf(part, 'due'));
  // A rule counts from DTSTART.
  const dueOf = (from: ICAL.Component): string | null =>
    rrule
      ? (day(from, 'dtstart') ?? day(from, 'due'))
      : (day(from, 'due') ?? (from.name === 'vevent' ? day(from, 'dtstart') : null));
  const blank = { movedTo: null, completedOn: null, completedAt: null };
  const marks = new Map<string, Mark>();
  for (const exception of exceptions) {
    const [date, completedAt] = [day(exception, 'recurrence-id') ?? '', completionOf(exception)];
    const state = textOf(exception, 'status') === 'CANCELLED' ? 'skipped' : completedAt ? 'completed' : 'open';
    const movedTo = dueOf(exception) === date ? null : dueOf(exception);
    if (state !== 'open' || movedTo)
      marks.set(date, { date, state, movedTo, completedAt, completedOn: completedAt && dayIn(zone, completedAt) });
  }
  for (const date of valuesOf(part, 'exdate').map((value) => dayIn(zone, value)))
    marks.set(date, { ...blank, date, state: 'skipped' });

  const priority = Number(textOf(part, 'priority'));
  return {
    uid: textOf(part, 'uid'),
    title,
    notes:
      [textOf(part, 'description'), textOf(part, 'location'), textOf(part, 'url')].filter(Boolean).join('\n\n') || null,
    startDate: part.name === 'vtodo' && !rrule ? day(part, 'dtstart') : null,
    dueDate: dueOf(part),
    rrule,
    priority: priority > 5 ? 3 : priority === 5 ? 2 : priority >= 1 ? 1 : 4,
    completedAt: completionOf(part),
    labels: valuesOf(part, 'categories').flatMap((name) => name.trim() || []),
    marks: rrule ? [...marks.values()] : [],
  };
}

/** The to-dos and events of an iCalendar file, less those that are cancelled. */
export function readCalendar(bytes: Uint8Array, homeZone: string, now: string): Entry[] {
  const parts = parse(bytes).flatMap((calendar) =>
    calendar.getAllSubcomponents().filter(({ name }) => name === 'vtodo' || name === 'vevent'),
  );
  const series = new Set(parts.filter((part) => part.hasProperty('rrule')).map((part) => textOf(part, 'uid')));
  const isException = (part: ICAL.Component): boolean =>
    part.hasProperty('recurrence-id') && series.has(textOf(part, 'uid'));
  const exceptions = Map.groupBy(parts.filter(isException), (part) => textOf(part, 'uid'));
  return parts
    .filter((part) => !isException(part) && textOf(part, 'status') !== 'CANCELLED')
    .map((part) => {
      const entry = entryOf(part, exceptions.get(textOf(part, 'uid')) ?? [], homeZone, now);
      // Single occurrences of a series that is not in the file share its UID.
      return part.hasProperty('recurrence-id')
        ? { ...entry, uid: `${entry.uid} ${textOf(part, 'recurrence-id')}` }
        : entry;
    });
}
