import type { ApiActor, Membership } from '@/lib/core/actor';
import type { Page } from './page-registry.js';
import type { Registered, RegistryContext } from './registry.js';

/** What every page, shell and zone entry gets as its `page` prop. Plain data, so an island can have it too. */
export interface PageInfo {
  /** As in ui.yaml: without `/t/{team-slug}`. */
  path: string;
  /** The real path, and the query with its `?`. */
  pathname: string;
  search: string;
  params: Record<string, string>;
  title: string;
  actor: ApiActor | null;
  /** The page's team; on a site page, the one last visited. */
  team: Membership | null;
  product: { module: string; name: string; tagline: string };
}

export interface PageProps {
  page: PageInfo;
}

export interface PageLoad<Data = unknown> {
  /** The component's `data` prop. */
  data?: Data;
  title?: string;
  /** What other sites show of a link to the page. `image` is a path on this site. */
  preview?: { description: string; image?: string | undefined };
}

/** Runs on the server, as the visitor. If it is refused or finds nothing, they get the error page. */
export type PageLoader = (page: PageInfo) => Promise<PageLoad>;

/** What matchers see, and `Astro.locals.context`. */
export interface PageContext extends PageInfo, RegistryContext {
  modules: ReadonlySet<string>;
  teams: Membership[];
  mobile: boolean;
  definition: Registered<Page> | undefined;
  /** Set when an error page is shown in place of the page. */
  failure?: 403 | 404 | 500 | 503;
}
