import { useEffect, useState } from 'react';
import { teamHref, type PageInfo } from '@/lib/pages/page-context';

export interface Address {
  /** The groups of the pattern. */
  parts: (string | undefined)[];
  query: URLSearchParams;
  hrefOf(path: string): string;
  go(path: string, how?: 'replace'): void;
  /** Changes the query. An empty value removes its parameter. */
  set(changes: Record<string, string>): void;
}

const here = (): string => location.pathname + location.search;

/** For an island that draws several pages: a link to a path that matches `own` changes the address with no reload. */
export function useAddress({ team, ...first }: PageInfo, own: RegExp): Address {
  const base = team ? teamHref(team) : '';
  const [address, setAddress] = useState(() =>
    typeof location === 'undefined' ? first.pathname + first.search : here(),
  );

  useEffect(() => {
    const follow = (): void => setAddress(here());
    const onClick = (event: MouseEvent): void => {
      const link = event.target instanceof Element ? event.target.closest('a') : null;
      if (!link || event.defaultPrevented || event.metaKey || event.ctrlKey || event.shiftKey || link.target) return;
      const isOwn = link.pathname.startsWith(base) && own.test(link.pathname.slice(base.length));
      if (link.origin !== location.origin || !isOwn || link.hash) return;
      event.preventDefault();
      history.pushState(null, '', link.href);
      follow();
      scrollTo(0, 0);
    };
    addEventListener('popstate', follow);
    document.addEventListener('click', onClick);
    return () => {
      removeEventListener('popstate', follow);
      document.removeEventListener('click', onClick);
    };
  }, [base, own]);

  const { pathname, searchParams: query } = new URL(`http://site${address}`);
  function go(path: string, how?: 'replace'): void {
    history[how ? 'replaceState' : 'pushState'](null, '', base + path);
    setAddress(here());
  }
  function set(changes: Record<string, string>): void {
    const url = new URL(location.href);
    for (const [name, value] of Object.entries(changes)) {
      if (value) url.searchParams.set(name, value);
      else url.searchParams.delete(name);
    }
    go(url.pathname.slice(base.length) + url.search);
  }
  return {
    parts: own.exec(pathname.slice(base.length))?.slice(1) ?? [],
    query,
    set,
    go,
    hrefOf: (path) => base + path,
  };
}
