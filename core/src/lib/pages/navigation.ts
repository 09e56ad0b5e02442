import { t, translator } from '@/lib/i18n';
import { CommandRegistry, type Command } from '@/lib/registries/command-registry';
import { PageRegistry, type Page } from '@/lib/registries/page-registry';
import type { Registered } from '@/lib/registries/registry';
import { RoleRegistry } from '@/lib/registries/role-registry';
import { NAV_GROUPS } from '@/lib/registries/zone-names';
import { inTeam } from '@/lib/api/identify';
import { teamHref, type PageContext } from './page-context.js';

export interface NavItem {
  title: string;
  href: string;
  icon: string | undefined;
  current: boolean;
}

const DEFAULT_ORDER = 50;

/** The pages that this visitor may open, each with its address. */
export function openPages(context: PageContext): { page: Registered<Page>; href: string }[] {
  const { actor, team } = context;
  const member = actor && team ? inTeam(actor, team) : actor;
  return PageRegistry.all(context).flatMap((page) => {
    if (!RoleRegistry.allows(member, page.role)) return [];
    if (page.scope === 'site') return [{ page, href: page.path }];
    return team ? [{ page, href: teamHref(team, page.path) }] : [];
  });
}

/** Whether the open page is this one, or one of its records such as `/jobs/{id}`. */
function isCurrent(page: Page, { definition }: PageContext): boolean {
  return page.scope === definition?.scope && page.path === definition.path.replace(/\/\{\w+\}$/, '');
}

/** One group of the navigation, or else all of it. */
export function navItems(context: PageContext, group?: Page['nav']): NavItem[] {
  if (!group) return NAV_GROUPS.flatMap((each) => navItems(context, each));
  return openPages(context)
    .filter(({ page }) => page.nav === group)
    .sort((a, b) => (a.page.order ?? DEFAULT_ORDER) - (b.page.order ?? DEFAULT_ORDER))
    .map(({ page, href }) => ({
      title: translator(page.module)(page.title),
      href,
      icon: page.icon,
      current: isCurrent(page, context),
    }));
}

/** The commands that the server knows: one for each page in the navigation, and those that modules registered. */
export function commandsFor(context: PageContext): Command[] {
  const letters = new Set<string>();
  const pages = navItems(context).map(({ title, href, icon }) => {
    const letter = title
      .toLowerCase()
      .match(/[a-z]/g)
      ?.find((candidate) => !letters.has(candidate));
    if (letter) letters.add(letter);
    return { id: `go ${href}`, title, href, icon, group: t('Go to'), shortcut: letter && `g ${letter}` };
  });
  const registered = CommandRegistry.all(context).map(({ id, module, title, group, icon, shortcut, href }) => {
    const translate = translator(module);
    return { id, title: translate(title), group: group && translate(group), icon, shortcut, href };
  });
  return [...pages, ...registered];
}
