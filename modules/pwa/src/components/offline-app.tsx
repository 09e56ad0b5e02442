'use client';
import { offlineViews } from '@/lib/screens';
import { CloudOffIcon } from 'lucide-react';
import { createElement, useEffect, useState, type ComponentType, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import type { PageProps } from '@/lib/pages/page-context';
import { openPage, type OpenPage } from '../controllers/open-page.js';
import { keptSite } from '../store/kept-site.js';
import { Frame, t } from './frame.js';

/** Loaded by hand: Suspense would hold the page back for a third of a second. */
async function contentOf({ page, info }: OpenPage): Promise<ReactNode> {
  const load = offlineViews[page?.view ?? ''];
  if (load) return createElement((await load()).default as ComponentType<PageProps>, { page: info });
  if (!page?.model) return <NeedsServer />;
  return createElement((await import('./model-page.js')).default, { ...page.model, page: info });
}

function NeedsServer(): ReactNode {
  useEffect(() => {
    // The browser's own word on being online says nothing of the server, which may also just have been slow.
    const probe = (): void =>
      void fetch('/api/status').then(
        ({ ok }) => ok && location.reload(),
        () => undefined,
      );
    const timer = setInterval(probe, 3000);
    const [how] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    if (how?.type !== 'reload') probe();
    return () => clearInterval(timer);
  }, []);
  return (
    <div className="m-auto" data-testid="needs-server">
      <EmptyState
        icon={CloudOffIcon}
        heading="h1"
        title={t('This page needs a connection')}
        text={t('It opens by itself when you are back online.')}
      >
        <Button onClick={() => location.reload()}>{t('Try again')}</Button>
      </EmptyState>
    </div>
  );
}

/** The page that the service worker keeps. It holds no data: it draws any address from what the browser has. */
export default function OfflineApp({ page: { product } }: PageProps): ReactNode {
  const [drawn, draw] = useState<ReactNode>();
  useEffect(() => {
    const bare = (
      <main className="flex min-h-dvh">
        <NeedsServer />
      </main>
    );
    async function whole(): Promise<ReactNode> {
      const site = keptSite();
      const open = site && openPage(site, product);
      return open ? <Frame {...open}>{await contentOf(open)}</Frame> : bare;
    }
    whole().then(draw, () => draw(bare));
  }, [product]);
  return drawn;
}
