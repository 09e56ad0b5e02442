import { useEffect, useState } from 'react';
import { teamHref, type PageInfo } from '@/lib/pages/page-context';

export type View = 'today' | 'inbox' | 'scheduled' | 'anytime' | 'logbook' | 'projects';

export interface Route {
  view: View;
  projectId: string | undefined;
  query: URLSearchParams;
  hrefOf(path: string): string;
  go(path: string): void;
  /** Changes the query. An empty value removes its parameter. */
  set(changes: Record<string, string>): void;
}

const OWN = /^\/(?:(today|inbox|scheduled|anytime|logbook)|projects(?:\/([^/]+))?)\/?$/;

/** Links between the views change the address with no reload, the sidebar's too. */
export function useRoute({ team }: PageInfo): Route {
  const base = team ? teamHref(team) : '';
  const here = (): string => location.pathname + location.search;
  const [address, setAddress] = useState(here);

  useEffect(() => {
    const follow = (): void => setAddress(here());
    const onClick = (event: MouseEvent): void => {
      const link = event.target instanceof Element ? event.target.closest('a') : null;
      if (!link || event.defaultPrevented || event.metaKey || event.ctrlKey || event.shiftKey || link.target) return;
      if (
        link.origin !== location.origin ||
        !link.pathname.startsWith(base) ||
        !OWN.test(link.pathname.slice(base.length))
      )
        return;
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
  }, [base]);

  const { pathname, searchParams: query } = new URL(address, location.origin);
  const [, view = 'projects', projectId] = OWN.exec(pathname.slice(base.length)) ?? [];
  function set(changes: Record<string, string>): void {
    const url = new URL(location.href);
    for (const [name, value] of Object.entries(changes)) {
      if (value) url.searchParams.set(name, value);
      else url.searchParams.delete(name);
    }
    history.pushState(null, '', url);
    setAddress(here());
  }
  function go(path: string): void {
    history.pushState(null, '', base + path);
    setAddress(here());
  }
  return { view: view as View, projectId, query, set, go, hrefOf: (path) => base + path };
}
