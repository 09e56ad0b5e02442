import { SearchIcon } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react';
import { Input } from '@/components/ui/inputs';
import { useCommand } from '@/components/ui/use-command';
import { t } from '@/lib/i18n';

const TYPING_MS = 200;

/** Uncontrolled, so that what is typed before the page's scripts have loaded still counts. */
export function SearchBox({ value, onChange }: { value: string; onChange(value: string): void }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const sent = useRef(value);
  const send = useEffectEvent(() => {
    if (input.current && input.current.value !== sent.current) onChange((sent.current = input.current.value));
  });
  useCommand({ id: 'search', title: t('Search this list'), shortcut: '/', run: () => input.current?.focus() });

  useEffect(() => {
    const element = input.current;
    let timer: number | undefined;
    const typed = (): void => {
      clearTimeout(timer);
      timer = window.setTimeout(() => send(), TYPING_MS);
    };
    send();
    element?.addEventListener('input', typed);
    return () => {
      clearTimeout(timer);
      element?.removeEventListener('input', typed);
    };
  }, []);

  // Changed from outside: by the Back button, or a reset.
  const shown = useRef(value);
  useEffect(() => {
    if (input.current && value !== shown.current && value !== sent.current) input.current.value = sent.current = value;
    shown.current = value;
  }, [value]);

  return (
    <div className="relative min-w-40 flex-1 sm:w-64 sm:flex-none">
      <SearchIcon className="pointer-events-none absolute top-1/2 left-2.5 size-4 -translate-y-1/2 text-muted" />
      <Input
        ref={input}
        type="search"
        defaultValue={value}
        maxLength={500}
        aria-label={t('Search')}
        placeholder={t('Search…')}
        className="pl-8 md:h-8"
        data-testid="search"
      />
    </div>
  );
}
