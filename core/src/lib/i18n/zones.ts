import { TZDate, tzOffset } from '@date-fns/tz';
import { viewer } from './index.js';

/** In the browser: the zone of the viewer's profile, or else the browser's own. */
export function viewerZone(): string {
  return viewer().zoneIsChosen ? viewer().timeZone : Intl.DateTimeFormat().resolvedOptions().timeZone;
}

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone: name }));
  } catch {
    return false;
  }
}

export function isLocale(tag: string): boolean {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}

/** What a clock in the zone shows at that moment, as `2027-01-31T09:30:00.000`. */
export function wallTime(moment: string, zone: string): string {
  const date = new Date(moment);
  return new Date(date.getTime() + tzOffset(zone, date) * 60_000).toISOString().slice(0, -1);
}

/** The reverse. Undefined if `wall` is no time. */
export function momentOf(wall: string, zone: string): string | undefined {
  const at = new Date(`${wall}Z`);
  if (Number.isNaN(at.getTime())) return undefined;
  const day = [at.getUTCFullYear(), at.getUTCMonth(), at.getUTCDate()] as const;
  // The constructor would take a year below 100 for one after 1900.
  if (day[0] < 100) return new Date(at.getTime() - tzOffset(zone, at) * 60_000).toISOString();
  return new Date(
    +new TZDate(...day, at.getUTCHours(), at.getUTCMinutes(), at.getUTCSeconds(), at.getUTCMilliseconds(), zone),
  ).toISOString();
}
