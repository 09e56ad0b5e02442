'use client';
import { offlineViews } from '@generated/client';
import { CloudOffIcon } from 'lucide-react';
import { createElement, lazy, Suspense, useEffect, useState, type ComponentType, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { useHydrated } from '@/components/ui/use-hydrated';
import type { PageProps } from '@/lib/pages/page-context';
import { openPage } from '../controllers/open-page.js';
import { keptSite } from '../store/kept-site.js';
import { Frame, t } from './frame.js';

type Loader = () => Promise<{ default: ComponentType<PageProps> }>;

const ModelPage = lazy(() => import('./model-page.js'));
const views = new Map(Object.entries(offlineViews).map(([key, load]) => [key, lazy(load as Loader)]));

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

function Drawn({ page: { product } }: PageProps): ReactNode {
  const [open] = useState(() => {
    const site = keptSite();
    return site && openPage(site, product);
  });
  if (!open)
    return (
      <main className="flex min-h-dvh">
        <NeedsServer />
      </main>
    );
  const { page, info } = open;
  const view = views.get(page?.view ?? '');
  return (
    <Frame {...open}>
      <Suspense>
        {view ? (
          createElement(view, { page: info })
        ) : page?.model ? (
          <ModelPage {...page.model} page={info} />
        ) : (
          <NeedsServer />
        )}
      </Suspense>
    </Frame>
  );
}

/** The page that the service worker keeps. It holds no data: it draws any address from what the browser has. */
export default function OfflineApp(props: PageProps): ReactNode {
  return useHydrated() && <Drawn {...props} />;
}
