import { translator, viewer } from '@/lib/i18n';
import { viewerZone } from '@/lib/i18n/format';

export const t = translator('console');

const UNITS = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
  ['second', 1000],
] as const;

export function duration(ms: number): string {
  const [unit, size] = UNITS.find(([, least]) => ms >= least) ?? ['millisecond', 1];
  const digits = size > 1 && ms / size < 10 ? 1 : 0;
  return (Math.max(0, ms) / size).toLocaleString(viewer().locale, {
    style: 'unit',
    unit,
    maximumFractionDigits: digits,
  });
}

export function between(from: string | null, to: string | null): string | undefined {
  return from && to ? duration(Date.parse(to) - Date.parse(from)) : undefined;
}

/** "3 seconds ago", or "in 2 hours". */
export function relative(time: string, now: string): string {
  const ms = Date.parse(time) - Date.parse(now);
  const [unit, size] = UNITS.find(([, least]) => Math.abs(ms) >= least) ?? ['second', 1000];
  const count = Math.round(ms / size);
  return new Intl.RelativeTimeFormat(viewer().locale, { numeric: count === 0 ? 'auto' : 'always' }).format(count, unit);
}

export function timeOfDay(time: string, timeStyle: 'short' | 'medium' = 'medium'): string {
  return new Date(time).toLocaleTimeString(viewer().locale, { timeStyle, timeZone: viewerZone() });
}
