'use client';
import { useEffect, useState, type ReactNode } from 'react';
import { attempt } from '@/components/ui/attempt';
import { Confirm, Dialog } from '@/components/ui/dialog';
import { useAddress } from '@/components/ui/use-address';
import { useCommand } from '@/components/ui/use-command';
import type { PageProps } from '@/lib/pages/page-context';
import { Local, t, type Answers } from '../controllers/local.js';
import { useFresh } from '../coordinators/use-fresh.js';
import { cameBack, useScrollMemory } from '../coordinators/use-scroll-memory.js';
import { OWN_PAGES, routeOf, SOURCES } from '../domain/routes.js';
import { AppContext, useLocal, type App } from './app-context.js';
import { ComposeDialog } from './composer.js';
import { HotTags } from './explore.js';
import { NewProfile } from './profile-forms.js';
import { View } from './views.js';

function appFor(local: Local, show: App['show']): App {
  const close = (): void => show();
  return {
    local,
    show,
    ask: (question) => show(<Confirm question={question} onClose={close} />),
    asMember: (work) => () => {
      if (!local.user) location.assign(`/sign-in?next=${encodeURIComponent(location.pathname)}`);
      else if (local.me?.profile) attempt(Promise.resolve(work()));
      else
        show(
          <Dialog title={t('Create your profile')} onClose={close}>
            <NewProfile />
          </Dialog>,
        );
    },
  };
}

/** Every page of the microblog. The server draws the first, and the browser moves between them by itself. */
export default function SocialApp({ page, data = {} }: PageProps & { data?: Answers }): ReactNode {
  const [dialog, show] = useState<ReactNode>();
  const [app] = useState(() => appFor(new Local(page.actor?.userId ?? undefined, data), show));
  const local = useLocal(app.local);
  const address = useAddress(page, OWN_PAGES);
  const route = routeOf(address.parts, local.me?.profile?.username);
  const key = address.parts.join('/');

  useEffect(() => void local.open(cameBack()), [local]);
  useFresh(local, local.user && SOURCES.me, 300_000);
  useScrollMemory(`${key}?${address.query.toString()}`, local.isOpen);
  useCommand(
    local.user !== undefined && {
      id: 'new-post',
      title: t('New post'),
      shortcut: 'n',
      run: app.asMember(() => show(<ComposeDialog />)),
    },
  );

  return (
    <AppContext value={app}>
      <div className="-m-4 flex flex-1 justify-center gap-8 md:-m-6">
        <div className="flex w-full max-w-2xl min-w-0 flex-col lg:border-x">
          <View key={key} route={route} address={address} product={page.product.name} />
        </div>
        <HotTags className="sticky top-12 hidden w-56 shrink-0 flex-col self-start py-4 xl:flex" />
      </div>
      {dialog}
    </AppContext>
  );
}
