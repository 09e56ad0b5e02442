import { AtSignIcon, BanIcon, BookmarkIcon, HashIcon, HouseIcon, VolumeXIcon } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { buttonClass } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import type { Address } from '@/components/ui/use-address';
import { showLocation } from '@/lib/screens';
import { t, type Local } from '../controllers/local.js';
import { SOURCES, type Route } from '../domain/routes.js';
import { nameOf } from '../domain/display-words.js';
import { useApp } from './app-context.js';
import { Composer } from './composer.js';
import { Explore } from './explore.js';
import { Feed } from './feed.js';
import { Absent, Title } from './parts.js';
import { NoticeRow, PeopleList, RelationButton } from './people.js';
import { NewProfile } from './profile-forms.js';
import { ProfilePage } from './profile-page.js';
import { StreamView } from './stream-view.js';
import { ThreadPage } from './thread-page.js';

interface Props {
  route: Route;
  address: Address;
  product: string;
}

function titleOf(route: Route, local: Local): string {
  const person =
    route.view === 'profile'
      ? local.profile(route.username)
      : route.view === 'post'
        ? local.post(route.id)?.author
        : undefined;
  if (person) return nameOf(person);
  if (route.view === 'tag') return `#${route.name}`;
  if (route.view === 'own') return route.list === 'blocks' ? t('Blocked people') : t('Muted people');
  return t(
    {
      home: 'Home',
      explore: 'Explore',
      activity: 'Activity',
      bookmarks: 'Bookmarks',
      profile: 'Profile',
      post: 'Post',
      lost: 'Not found',
    }[route.view],
  );
}

function Home(): ReactNode {
  const empty = (
    <EmptyState
      icon={HouseIcon}
      title={t('Nothing here yet')}
      text={t('Your posts, and those of the people you follow, show here.')}
    >
      <a href="/explore" className={buttonClass()}>
        {t('Find people')}
      </a>
    </EmptyState>
  );
  return (
    <>
      <Composer className="border-b p-4" />
      <Feed source={SOURCES.home} empty={empty} takes={() => true} />
    </>
  );
}

function Activity(): ReactNode {
  const answers = (username: string): ReactNode => (
    <>
      <RelationButton username={username} action="acceptFollower" label={t('Accept')} variant="primary" />
      <RelationButton username={username} action="rejectFollower" label={t('Reject')} />
    </>
  );
  return (
    <>
      <PeopleList source="/me/requests" heading={t('Follow requests')} actions={answers} />
      <StreamView
        source="/notifications"
        empty={
          <EmptyState
            icon={AtSignIcon}
            title={t('No activity yet')}
            text={t('Mentions, replies, likes and follows show here.')}
          />
        }
      >
        {(entries) => entries.map((entry) => <NoticeRow key={entry.cursor} entry={entry} />)}
      </StreamView>
    </>
  );
}

function Body({ route, address }: Omit<Props, 'product'>): ReactNode {
  const { local } = useApp();
  const needsProfile = route.view === 'home' || (route.view === 'profile' && !route.username);
  if (needsProfile && !local.me) return <Absent state={local.isOpen ? 'failed' : 'loading'} />;
  if (needsProfile && !local.me?.profile)
    return (
      <div className="mx-auto flex w-full max-w-sm flex-col gap-4 px-4 py-12">
        <h2 className="text-xl font-semibold tracking-tight">{t('Create your profile')}</h2>
        <NewProfile />
      </div>
    );
  switch (route.view) {
    case 'home':
      return <Home />;
    case 'explore':
      return <Explore address={address} />;
    case 'activity':
      return <Activity />;
    case 'bookmarks':
      return (
        <Feed
          source="/feeds/bookmarks"
          empty={
            <EmptyState icon={BookmarkIcon} title={t('No bookmarks')} text={t('Only you can see what you bookmark.')} />
          }
        />
      );
    case 'tag':
      return (
        <Feed
          source={SOURCES.tag(route.name)}
          empty={<EmptyState icon={HashIcon} title={t('No posts have this tag')} />}
        />
      );
    case 'profile':
      return <ProfilePage {...route} />;
    case 'post':
      return <ThreadPage id={route.id} />;
    case 'own': {
      const [action, label, icon] =
        route.list === 'blocks'
          ? (['unblock', t('Unblock'), BanIcon] as const)
          : (['unmute', t('Unmute'), VolumeXIcon] as const);
      const undo = (username: string): ReactNode => (
        <RelationButton username={username} action={action} label={label} />
      );
      return (
        <PeopleList
          source={`/me/${route.list}`}
          empty={<EmptyState icon={icon} title={t('Nobody')} />}
          actions={undo}
        />
      );
    }
    default:
      return <Absent state="missing" />;
  }
}

export function View({ product, ...props }: Props): ReactNode {
  const { route } = props;
  const title = titleOf(route, useApp().local);
  useEffect(() => showLocation(title, product, location.pathname), [title, product]);
  return (
    <>
      {route.view !== 'profile' && <Title isShown={route.view === 'tag' || route.view === 'own'}>{title}</Title>}
      <Body {...props} />
    </>
  );
}
