import { ChevronsUpDownIcon, MenuIcon } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { SyncStatus } from '@modules/sync';
import { Button } from '@/components/ui/button';
import { Icon } from '@/components/ui/icon';
import { Menu, MenuItem } from '@/components/ui/menu';
import { Initial } from '@/components/ui/surfaces';
import { useCommand } from '@/components/ui/use-command';
import { translator } from '@/lib/i18n';
import { teamHref } from '@/lib/pages/page-context';
import type { OpenPage } from '../controllers/open-page.js';
import type { SitePage } from '../domain/site.js';

export const t = translator('pwa');

function NavLink({ page: { href, title, icon }, current }: { page: SitePage; current: boolean }): ReactNode {
  useCommand({ id: `go ${href}`, title, icon, href, group: t('Go to') });
  return (
    <a href={href} aria-current={current ? 'page' : undefined} className="nav-item shrink-0" data-testid="nav-link">
      <Icon name={icon} />
      <span className="truncate">{title}</span>
    </a>
  );
}

/** Stands in for the product's own shell, whose zones only the server can fill. */
export function Frame({ info, teams, pages, page, children }: OpenPage & { children: ReactNode }): ReactNode {
  const { product, team, actor, title } = info;
  useEffect(() => {
    if (title) document.title = `${title} · ${product.name}`;
  }, [title, product.name]);
  const switcher = team && (
    <Button className="w-full justify-start gap-2 px-1.5 md:h-9" data-testid="team-switcher">
      <Initial name={team.name} />
      <span className="flex-1 truncate text-left">{team.name}</span>
      <ChevronsUpDownIcon className="text-muted" />
    </Button>
  );
  return (
    <div className="flex min-h-dvh flex-col md:pl-60" data-testid="shell-offline">
      <header className="sticky top-0 z-20 flex h-12 shrink-0 items-center gap-1.5 border-b bg-canvas px-4 md:px-6">
        <Button variant="ghost" size="icon" popoverTarget="sidebar" aria-label={t('Menu')} className="-ml-2 md:hidden">
          <MenuIcon />
        </Button>
        <span className="mr-auto truncate font-medium" data-testid="page-title" data-page-title>
          {title}
        </span>
        <SyncStatus />
      </header>
      <aside
        id="sidebar"
        popover="auto"
        className="fixed inset-y-0 right-auto left-0 m-0 h-dvh w-72 flex-col gap-3 border-0 border-r bg-panel p-3 text-ink backdrop:bg-black/40 open:flex md:flex md:w-60"
      >
        <p className="flex h-8 items-center gap-2 px-1.5 font-semibold tracking-tight">
          <img src={document.querySelector<HTMLLinkElement>('link[rel=icon]')?.href} alt="" className="size-6" />
          {product.name}
        </p>
        {switcher && (
          <Menu trigger={switcher} className="w-(--radix-popper-anchor-width)">
            {teams.map((one) => (
              <MenuItem key={one.id} asChild>
                <a href={teamHref(one)}>{one.name}</a>
              </MenuItem>
            ))}
          </Menu>
        )}
        <nav aria-label={t('Main')} className="-m-1 flex min-h-0 flex-1 flex-col gap-px overflow-y-auto p-1">
          {pages.map((one) => one.listed && <NavLink key={one.href} page={one} current={one === page} />)}
        </nav>
        <p className="flex h-8 items-center gap-2 px-1.5 text-muted">
          <Initial name={actor?.name ?? ''} className="rounded-full" />
          <span className="truncate">{actor?.name}</span>
        </p>
      </aside>
      <main id="main" className="flex flex-1 flex-col p-4 md:p-6">
        {children}
      </main>
    </div>
  );
}
