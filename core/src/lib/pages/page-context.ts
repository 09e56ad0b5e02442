import type { Membership } from '@/lib/core/actor';
import type { PageContext, PageInfo } from '@/lib/registries/page-types';

export type * from '@/lib/registries/page-types';

export function pageInfo({ path, pathname, search, params, title, actor, team, product }: PageContext): PageInfo {
  return { path, pathname, search, params, title, actor, team, product };
}

/** The address of a team page. */
export function teamHref(team: Pick<Membership, 'slug'>, path = '/'): string {
  return `/t/${team.slug}${path === '/' ? '' : path}`;
}

/** Where to go after signing in. Anything that could leave the site gives way to the user's team. */
export function nextPath(search: string): string {
  const next = new URLSearchParams(search).get('next') ?? '';
  return /^\/(?![/\\])[\x21-\x7e]*$/.test(next) ? next : '/t';
}
