import type { ReactNode } from 'react';
import { formatDay, formatTime } from '@/lib/i18n/format';
import { viewerZone } from '@/lib/i18n/zones';
import { useHydrated } from './use-hydrated.js';

/** A day or a moment, for this viewer. On a first visit the server cannot know their zone, so the browser corrects it. */
export function Time({ value }: { value: string }): ReactNode {
  const hydrated = useHydrated();
  const zone = hydrated ? viewerZone() : undefined;
  return (
    <time key={String(hydrated)} dateTime={value} suppressHydrationWarning>
      {value.includes('T') ? formatTime(value, zone) : formatDay(value)}
    </time>
  );
}
