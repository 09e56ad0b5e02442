import { SearchXIcon } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { EmptyState } from '@/components/ui/empty-state';
import { errorText } from '@/components/ui/form';
import { Alert } from '@/components/ui/surfaces';
import { toast } from '@/components/ui/toast';
import { isNexusError } from '@/lib/api';
import { t } from './words.js';

/** Makes a change, says how it went, and reads again. */
export type Act = (change: Promise<unknown>, done?: string) => void;

export interface LiveProps<Data> {
  load(signal: AbortSignal): Promise<Data>;
  /** When this changes, it reads again at once. */
  of?: string;
  children(data: Data, act: Act): ReactNode;
}

const REFRESH_MS = 2000;
/** A server that never answers must not leave old figures looking fresh. */
const PATIENCE_MS = 10_000;

/** Shows what `load` gives, and keeps it fresh while the tab is in view. */
export function Live<Data>({ load, of, children }: LiveProps<Data>): ReactNode {
  const [{ data, error }, setSeen] = useState<{ data?: Data; error?: unknown }>({});
  const [round, setRound] = useState(0);
  const read = useEffectEvent(load);

  useEffect(() => {
    const leaving = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    async function refresh(always = false): Promise<void> {
      if (always || !document.hidden) {
        const seen = await read(AbortSignal.any([leaving.signal, AbortSignal.timeout(PATIENCE_MS)])).then(
          (fresh) => ({ data: fresh, error: undefined }),
          (cause: unknown) => ({ error: cause }),
        );
        if (leaving.signal.aborted) return;
        setSeen((before) => ({ ...before, ...seen }));
      }
      timer = setTimeout(() => void refresh(), REFRESH_MS);
    }
    void refresh(true);
    return () => {
      leaving.abort();
      clearTimeout(timer);
    };
  }, [of, round]);

  const act: Act = (change, done) =>
    void change
      .then(
        () => done && toast.success(done),
        (cause: unknown) => toast.error(errorText(cause)),
      )
      .finally(() => setRound((count) => count + 1));

  if (isNexusError(error, 'not_found') || isNexusError(error, 'invalid'))
    return <EmptyState icon={SearchXIcon} title={t('Not found')} text={errorText(error)} />;
  return (
    <div className="flex flex-col gap-6">
      {error !== undefined && (
        <Alert data-testid="stale">
          {isNexusError(error) ? errorText(error) : t('The server does not answer.')}{' '}
          {data !== undefined && t('What you see may be out of date.')}
        </Alert>
      )}
      {data !== undefined && children(data, act)}
      {data === undefined && error === undefined && (
        <div role="status" aria-label={t('Loading')} className="h-40 animate-pulse rounded-lg border bg-panel" />
      )}
    </div>
  );
}
