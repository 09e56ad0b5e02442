import type { Membership } from '@/lib/api/actor';
import { PathTable } from '@/lib/screens';
import { translations } from '@/lib/i18n';
import type { PageInfo } from '@/lib/pages/page-context';
import { pageData } from '@/lib/screens';
import { isDrawable, type Site, type SitePage } from '../domain/site.js';

export interface OpenPage {
  info: PageInfo;
  /** The teams that can be opened with no server. */
  teams: Membership[];
  pages: SitePage[];
  /** Undefined when the address needs the server. */
  page: SitePage | undefined;
}

/** Does for the shell what the server does for a page: says who is looking, and at what. */
export function openPage(site: Site, product: PageInfo['product']): OpenPage {
  const teams = site.teams.filter(({ id }) => id in site.pages);
  const [, slug] = /^\/t\/([^/]+)/.exec(location.pathname) ?? [];
  const team = teams.find((one) => (slug ? one.slug === slug : one.id === site.actor.teamId)) ?? null;
  const pages = site.pages[team?.id ?? ''] ?? [];
  const drawable = pages.filter(isDrawable);
  const routes = drawable.flatMap((page) =>
    [page.href, ...(page.model ? [`${page.href}/{id}`] : [])].map((path) => ({ page, path })),
  );
  const find = (): ReturnType<PathTable<(typeof routes)[number]>['find']>[number] | undefined =>
    new PathTable(routes).find(location.pathname)[0];

  const start = drawable.find(({ listed }) => listed);
  if (start && !find() && /^(\/|\/t(\/[^/]*)?\/?)$/.test(location.pathname)) history.replaceState(null, '', start.href);
  const match = find();
  const page = match?.entry.page;

  Object.assign(document.documentElement.dataset, { user: site.actor.id }, team && { team: team.id });
  document.documentElement.lang = site.viewer.language;
  Object.assign(pageData() ?? {}, { viewer: site.viewer, path: page?.path ?? '' });
  for (const [language, modules] of Object.entries(site.catalogues))
    for (const [module, texts] of Object.entries(modules))
      translations().addResourceBundle(language, module, texts, false, true);

  const { pathname, search } = location;
  const actor = { ...site.actor, teamId: team?.id ?? null, role: team?.role ?? null };
  const info = {
    path: page?.path ?? pathname,
    pathname,
    search,
    params: match?.params ?? {},
    title: page?.title ?? '',
    actor,
    team,
    product,
  };
  return { info, teams, pages, page };
}
