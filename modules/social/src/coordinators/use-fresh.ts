import { useEffect, useState } from 'react';
import { isNexusError } from '@/lib/api';
import type { Local } from '../controllers/local.js';

export type Freshness = 'loading' | 'fresh' | 'missing' | 'failed';

/** Keeps a source up to date: now, after each write, on a timer while in view, and when the tab or the network comes back. */
export function useFresh(local: Local, source: string | undefined, everyMs = 15_000): Freshness {
  const [last, setLast] = useState<{ source: string; state: Freshness }>();
  const { isOpen, settled } = local;
  useEffect(() => {
    if (!source || !isOpen) return undefined;
    const leaving = new AbortController();
    let round: AbortController | undefined;
    function refresh(): void {
      if (!source || (document.hidden && round)) return;
      round?.abort();
      const signal = AbortSignal.any([leaving.signal, (round = new AbortController()).signal]);
      const end = (state: Freshness): unknown => signal.aborted || setLast({ source, state });
      local.refresh(source, signal).then(
        () => end('fresh'),
        (error: unknown) =>
          end(isNexusError(error, 'not_found') || isNexusError(error, 'invalid') ? 'missing' : 'failed'),
      );
    }
    refresh();
    const timer = setInterval(refresh, everyMs);
    addEventListener('online', refresh, leaving);
    document.addEventListener('visibilitychange', refresh, leaving);
    return () => {
      leaving.abort();
      clearInterval(timer);
    };
  }, [local, source, everyMs, isOpen, settled]);
  return last && last.source === source ? last.state : 'loading';
}
