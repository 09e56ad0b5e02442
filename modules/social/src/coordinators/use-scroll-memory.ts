import { useEffect, useLayoutEffect, useRef } from 'react';

const KEY = 'nexus.scroll';
const here = (): string => location.pathname + location.search;

export const cameBack = (): boolean =>
  (performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined)?.type === 'back_forward';

/** Going back returns to where the page was left. The browser would try before the cache has been drawn. */
export function useScrollMemory(address: string, isDrawn: boolean): void {
  const memory = useRef<{ places: Record<string, number>; wanted: number | undefined }>(null);
  useLayoutEffect(() => {
    const places = JSON.parse(sessionStorage.getItem(KEY) ?? '{}') as Record<string, number>;
    const state = (memory.current = { places, wanted: cameBack() ? places[here()] : undefined });
    const leaving = new AbortController();
    const { signal } = leaving;
    history.scrollRestoration = 'manual';
    addEventListener('scroll', () => state.wanted === undefined && (places[here()] = scrollY), { signal });
    addEventListener('popstate', () => (state.wanted = places[here()] ?? 0), { signal, capture: true });
    addEventListener(
      'pagehide',
      () => sessionStorage.setItem(KEY, JSON.stringify(Object.fromEntries(Object.entries(places).slice(-50)))),
      { signal },
    );
    return () => leaving.abort();
  }, []);
  useEffect(() => {
    const state = memory.current;
    if (!isDrawn || state?.wanted === undefined) return;
    scrollTo(0, state.wanted);
    state.wanted = undefined;
  }, [address, isDrawn]);
}
