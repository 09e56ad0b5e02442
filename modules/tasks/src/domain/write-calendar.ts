import ICAL from 'ical.js';
import { FIRST_DAY, LAST_DAY } from './days.js';
import { ruleOf } from './rule.js';
import { keysOf, nextOf, occurrencesOf, repeats, type Mark, type Series } from './series.js';

export interface Listed {
  series: Series & { updatedAt: string; version: number; notes: string | null };
  marks: Mark[];
  title: string;
  url: string;
}

const dateOf = (day: string): ICAL.Time => ICAL.Time.fromDateString(day);
/** The format has no way to write the other control characters. */
const clean = (text: string): string => text.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\n\t]/gu, '');

function eventOf({ series, title, url }: Listed, uid: string, day: string): ICAL.Component {
  const event = new ICAL.Component('vevent');
  event.addPropertyWithValue('uid', uid);
  event.addPropertyWithValue('dtstamp', ICAL.Time.fromJSDate(new Date(series.updatedAt), true));
  event.addPropertyWithValue('sequence', series.version);
  event.addPropertyWithValue('dtstart', dateOf(day));
  event.addPropertyWithValue('summary', clean(title));
  if (series.notes) event.addPropertyWithValue('description', clean(series.notes));
  event.addPropertyWithValue('url', url);
  event.addPropertyWithValue('transp', 'TRANSPARENT');
  return event;
}

function eventsOf(listed: Listed, today: string): ICAL.Component[] {
  const { series, marks } = listed;
  // Of a series that repeats from completion, only the next day is known.
  if (!repeats(series) || series.repeatsFromCompletion) {
    const next = nextOf(series, marks, today);
    return next ? [eventOf(listed, series.id, next.date)] : [];
  }
  // A calendar counts DTSTART as an occurrence, whether or not the rule gives it.
  const [first] = keysOf(series, marks, FIRST_DAY, LAST_DAY);
  if (!first) return [];
  const event = eventOf(listed, series.id, first);
  const until = ruleOf(series.rrule)?.until?.replaceAll('-', '');
  event.addPropertyWithValue(
    'rrule',
    ICAL.Recur.fromString(series.rrule?.replace(/UNTIL=\w+/, `UNTIL=${until}`) ?? ''),
  );
  for (const { date } of marks) event.addPropertyWithValue('exdate', dateOf(date));
  const moved = marks.flatMap(({ date, movedTo }) =>
    movedTo
      ? occurrencesOf(series, marks, movedTo, movedTo).filter(({ key, completed }) => key === date && !completed)
      : [],
  );
  return [event, ...moved.map(({ key, date }) => eventOf(listed, `${series.id}-${key}`, date))];
}

/** Whole-day events, since most calendars pass over to-dos. */
export function writeCalendar(name: string, all: Listed[], today: string): string {
  const calendar = new ICAL.Component('vcalendar');
  calendar.addPropertyWithValue('version', '2.0');
  calendar.addPropertyWithValue('prodid', '-//Nexus//Tasks//EN');
  // The library does not escape a property that it does not know.
  calendar.addPropertyWithValue('x-wr-calname', clean(name).replace(/[\n\\;,]/g, ' '));
  for (const listed of all) for (const event of eventsOf(listed, today)) calendar.addSubcomponent(event);
  return `${calendar.toString()}\r\n`;
}
