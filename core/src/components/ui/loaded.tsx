import { SearchXIcon } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { EmptyState } from './empty-state.js';
import { errorText } from './form.js';
import { Alert } from './surfaces.js';
import { toast } from './toast.js';
import { isNexusError, type ModelKey } from '@/lib/api';
import { t } from '@/lib/i18n';
import { sourceFor } from '@/lib/screens/data-source';

/** Makes a change, says how it went, and reads again. With no change it only reads again. */
export type Act = (change?: Promise<unknown>, done?: string) => void;

export interface LoadedProps<Data> {
  load(signal: AbortSignal): Promise<Data>;
  /** When this changes, it reads again at once. */
  of?: string;
  /** Reads again this often, while the tab is in view. */
  everyMs?: number;
  /** Reads again when rows of this model change. */
  watch?: ModelKey;
  children(data: Data, act: Act): ReactNode;
}

/** A server that never answers must not leave old figures looking fresh. */
const PATIENCE_MS = 10_000;

/** Shows what `load` gives, with its loading and error states. */
export function Loaded<Data>({ load, of, everyMs, watch, children }: LoadedProps<Data>): ReactNode {
  const [{ data, error }, setSeen] = useState<{ data?: Data; error?: unknown }>({});
  const [round, setRound] = useState(0);
  const read = useEffectEvent(load);

  useEffect(() => {
    const leaving = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    async function refresh(always = false): Promise<void> {
      if (always || !document.hidden) {
        const seen = await read(
          everyMs ? AbortSignal.any([leaving.signal, AbortSignal.timeout(PATIENCE_MS)]) : leaving.signal,
        ).then(
          (fresh) => ({ data: fresh, error: undefined }),
          (cause: unknown) => ({ error: cause }),
        );
        if (leaving.signal.aborted) return;
        setSeen((before) => ({ ...before, ...seen }));
      }
      if (everyMs) timer = setTimeout(() => void refresh(), everyMs);
    }
    void refresh(true);
    return () => {
      leaving.abort();
      clearTimeout(timer);
    };
  }, [of, round, everyMs]);

  useEffect(() => {
    const stopping =
      watch &&
      sourceFor({ key: watch, path: null }).then((source) => source.watch?.(() => setRound((count) => count + 1)));
    return () => void stopping?.then((stop) => stop?.());
  }, [watch]);

  const act: Act = (change, done) =>
    void Promise.resolve(change)
      .then(
        () => done && toast.success(done),
        (cause: unknown) => toast.error(errorText(cause)),
      )
      .finally(() => setRound((count) => count + 1));

  if (isNexusError(error, 'not_found') || (isNexusError(error) && 'id' in error.fields))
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
