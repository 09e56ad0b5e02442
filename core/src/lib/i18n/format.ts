import { viewer } from './index.js';

export { formatBytes } from './bytes.js';
export { isLocale, isTimeZone, momentOf, viewerZone, wallTime } from './zones.js';

// Making a formatter costs far more than using one. Locales come from requests, so the cache is bounded.
const formats = new Map<string, unknown>();

function kept<T>(key: string, make: () => T): T {
  if (formats.size > 500) formats.clear();
  if (!formats.has(key)) formats.set(key, make());
  return formats.get(key) as T;
}

/** Every digit is shown: Intl reads a string as an exact decimal. */
export function formatNumber(value: number | string, locale = viewer().locale): string {
  const format = kept(`number ${locale}`, () => new Intl.NumberFormat(locale, { maximumFractionDigits: 100 }));
  return format.format(String(value) as Intl.StringNumericLiteral);
}

/** A calendar day, which is the same in every zone. */
export function formatDay(day: string, locale = viewer().locale): string {
  return kept(`day ${locale}`, () => new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeZone: 'UTC' })).format(
    new Date(day),
  );
}

export function formatTime(time: string, timeZone = viewer().timeZone, locale = viewer().locale): string {
  const options = { dateStyle: 'medium', timeStyle: 'short', timeZone } as const;
  return kept(`time ${locale} ${timeZone}`, () => new Intl.DateTimeFormat(locale, options)).format(new Date(time));
}

function decimalMark(locale: string): string {
  return (1.5).toLocaleString(locale, { numberingSystem: 'latn' }).includes(',') ? ',' : '.';
}

/** A number as this person would type it. */
export function toTyped(value: number | string, locale = viewer().locale): string {
  return String(value).replace('.', decimalMark(locale));
}

/** What was typed, as plain digits with a point. Group marks count only where they really group thousands. */
export function fromTyped(typed: string, locale = viewer().locale): string {
  const text = typed.replace(/[\s'’]/g, '').replace('−', '-');
  if (decimalMark(locale) === '.')
    return /^[+-]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d*)?$/.test(text) ? text.replaceAll(',', '') : text;
  const ungrouped = /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/.test(text) ? text.replaceAll('.', '') : text;
  return ungrouped.replace(',', '.');
}
