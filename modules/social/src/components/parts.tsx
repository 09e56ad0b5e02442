import { CloudOffIcon, SearchXIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { cn } from '@/components/ui/class-names';
import { EmptyState } from '@/components/ui/empty-state';
import { Initial } from '@/components/ui/surfaces';
import { useHydrated } from '@/components/ui/use-hydrated';
import { viewer } from '@/lib/i18n';
import { formatDay, formatTime, viewerZone } from '@/lib/i18n/format';
import { t } from '../controllers/local.js';
import type { Freshness } from '../coordinators/use-fresh.js';
import { nameOf } from '../domain/display-words.js';
import type { Person } from '../schemas.js';

export function Title({ isShown, children }: { isShown: boolean; children: string }): ReactNode {
  return (
    <h1 className={isShown ? 'border-b p-4 text-xl font-semibold tracking-tight wrap-anywhere' : 'sr-only'}>
      {children}
    </h1>
  );
}

export function Avatar({ person, className }: { person: Person; className?: string }): ReactNode {
  return (
    <Initial
      name={nameOf(person)}
      picture={person.avatar ?? undefined}
      className={cn('size-10 rounded-full text-base', className)}
    />
  );
}

/** `html` is the server's, or made from the viewer's own text. */
export function Prose({ html, className }: { html: string; className?: string }): ReactNode {
  return (
    <div
      dir="auto"
      className={cn(
        'space-y-2 overflow-hidden text-[15px] leading-normal wrap-anywhere [&_a]:text-brand [&_a]:underline [&_a]:decoration-brand/30 [&_a]:underline-offset-2 [&_blockquote]:border-l-2 [&_blockquote]:pl-3 [&_ol]:list-decimal [&_ol]:pl-6 [&_pre]:whitespace-pre-wrap [&_ul]:list-disc [&_ul]:pl-6',
        className,
      )}
      dangerouslySetInnerHTML={{ __html: html }}
      data-testid="text"
    />
  );
}

const UNITS = [
  ['minute', 60_000, 60],
  ['hour', 3_600_000, 24],
  ['day', 86_400_000, 7],
] as const;

function ago(time: string): string {
  const passed = Date.now() - Date.parse(time);
  const [unit, size = 1] = UNITS.find(([, ms, most]) => passed < ms * most) ?? [];
  if (!unit) return formatDay(new Date(time).toLocaleDateString('sv', { timeZone: viewerZone() }));
  return passed < size
    ? t('now')
    : Math.floor(passed / size).toLocaleString(viewer().locale, { style: 'unit', unit, unitDisplay: 'narrow' });
}

export function Ago({ value }: { value: string }): ReactNode {
  const hydrated = useHydrated();
  return (
    <time
      key={String(hydrated)}
      dateTime={value}
      title={hydrated ? formatTime(value, viewerZone()) : undefined}
      suppressHydrationWarning
    >
      {hydrated ? ago(value) : formatDay(value.slice(0, 10))}
    </time>
  );
}

/** In place of something that is not in the cache. */
export function Absent({ state }: { state: Freshness }): ReactNode {
  if (state === 'missing')
    return (
      <EmptyState
        icon={SearchXIcon}
        title={t('Not found')}
        text={t('It may have been deleted, or may not be for you to see.')}
      />
    );
  if (state === 'failed')
    return (
      <EmptyState
        icon={CloudOffIcon}
        title={t('This is not on this device yet')}
        text={t('It loads by itself when the server can be reached.')}
      />
    );
  return (
    <div role="status" aria-label={t('Loading')} className="animate-pulse">
      {[0, 1, 2].map((row) => (
        <div key={row} className="flex gap-3 border-b p-4">
          <div className="size-10 rounded-full bg-hover" />
          <div className="h-16 flex-1 rounded-md bg-hover" />
        </div>
      ))}
    </div>
  );
}
