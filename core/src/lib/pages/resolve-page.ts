import type { APIContext as AstroContext } from 'astro';
import { authenticate, credentialsOf, inTeam, teamsOf } from '@/lib/api/identify';
import { translator } from '@/lib/i18n';
import { applyPreferences } from '@/lib/i18n/server';
import type { Product } from '@/lib/modules/products';
import { AuthenticatorRegistry, TeamDirectoryRegistry } from '@/lib/registries/authenticator-registry';
import { PageRegistry } from '@/lib/registries/page-registry';
import { RoleRegistry } from '@/lib/registries/role-registry';
import { teamHref, type PageContext } from './page-context.js';

const TEAM_COOKIE = 'nexus.team';
const YEAR_SECONDS = 365 * 24 * 60 * 60;

/** What is known before any lookup, which is enough for an error page. */
export function blankContext({ url, request }: AstroContext, { module, name, tagline, modules }: Product): PageContext {
  return {
    path: url.pathname,
    pathname: url.pathname,
    search: url.search,
    params: {},
    title: '',
    actor: null,
    team: null,
    teams: [],
    product: { module, name, tagline },
    modules,
    mobile: /Mobi/.test(request.headers.get('user-agent') ?? ''),
    definition: undefined,
  };
}

/** Fills in who is asking and for which page. Returns where to send them instead, if anywhere. */
export async function resolvePage(
  { request, cookies }: AstroContext,
  product: Product,
  context: PageContext,
): Promise<string | undefined> {
  const credentials = credentialsOf(product, context.pathname, { cookie: request.headers.get('cookie') ?? undefined });
  const user = await authenticate(credentials);
  if (user) applyPreferences(user, product);
  const signInPath = AuthenticatorRegistry.select(credentials)?.signInPath;
  const signIn = signInPath && `${signInPath}?next=${encodeURIComponent(context.pathname + context.search)}`;
  const teams = await teamsOf(user);
  const lastVisited = teams.find(({ slug }) => slug === cookies.get(TEAM_COOKIE)?.value);
  Object.assign(context, { actor: user, teams, team: product.home ? null : (lastVisited ?? teams[0] ?? null) });

  const [inTeams, slug, below] = /^\/t(?:\/([^/]*)(\/.*)?)?$/.exec(context.pathname) ?? [];
  if (inTeams) {
    if (!user && signIn) return signIn;
    const start =
      product.home ?? (context.team ? teamHref(context.team) : TeamDirectoryRegistry.select(context)?.createPath);
    if (!slug && start) return start;
    const team = teams.find((candidate) => candidate.slug === slug);
    // The same answer whether or not the team exists.
    if (!user || !team) return void (context.failure = 404);
    Object.assign(context, { actor: inTeam(user, team), team, path: below ?? '/' });
    if (team !== lastVisited)
      cookies.set(TEAM_COOKIE, team.slug, { path: '/', maxAge: YEAR_SECONDS, sameSite: 'lax', httpOnly: true });
  }

  const match = PageRegistry.find(inTeams ? 'team' : 'site', context);
  if (!match && context.pathname === '/') return '/t';
  if (!match) return void (context.failure = 404);
  if (!RoleRegistry.allows(context.actor, match.entry.role))
    return user || !signIn ? void (context.failure = 403) : signIn;
  Object.assign(context, {
    definition: match.entry,
    params: match.params,
    title: translator(match.entry.module)(match.entry.title),
  });
  return undefined;
}
