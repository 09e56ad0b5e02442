import {
  BanIcon,
  EllipsisIcon,
  ExternalLinkIcon,
  LinkIcon,
  LockIcon,
  MessageCircleIcon,
  UsersIcon,
  VolumeXIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Menu, MenuItem } from '@/components/ui/menu';
import { Badge } from '@/components/ui/surfaces';
import { t } from '../controllers/local.js';
import { follow } from '../controllers/post-commands.js';
import { useFresh } from '../coordinators/use-fresh.js';
import { SOURCES, type Route } from '../domain/routes.js';
import { profilePath, toHtml } from '../domain/text.js';
import { nameOf } from '../domain/display-words.js';
import type { ProfileView } from '../schemas.js';
import { useApp } from './app-context.js';
import { Feed } from './feed.js';
import { LabelItem, Labels } from './labels.js';
import { Absent, Avatar, Prose } from './parts.js';
import { PeopleList, RelationButton } from './people.js';
import { EditProfile } from './profile-forms.js';
import { SafetyItems } from './safety.js';

function Controls({ profile }: { profile: ProfileView }): ReactNode {
  const { local, show, asMember } = useApp();
  const { id, username, url, following, blocking } = profile;
  const isOwn = id === local.user;
  const linkItem = (href: string, icon: ReactNode, text: string): ReactNode => (
    <MenuItem asChild>
      <a href={href} {...(href === url && { target: '_blank', rel: 'noreferrer' })}>
        {icon}
        {text}
      </a>
    </MenuItem>
  );
  const trigger = (
    <Button size="icon" aria-label={t('More')} data-testid="profile-menu">
      <EllipsisIcon />
    </Button>
  );
  return (
    <div className="flex gap-2">
      <Menu trigger={trigger}>
        {url && linkItem(url, <ExternalLinkIcon />, t('Open on its own server'))}
        <LabelItem subject={profile} />
        {isOwn && linkItem('/profile/mutes', <VolumeXIcon />, t('Muted people'))}
        {isOwn ? linkItem('/profile/blocks', <BanIcon />, t('Blocked people')) : <SafetyItems person={profile} />}
      </Menu>
      {isOwn && (
        <Button onClick={() => show(<EditProfile profile={profile} />)} data-testid="edit-profile">
          {t('Edit profile')}
        </Button>
      )}
      {blocking && <RelationButton username={username} action="unblock" label={t('Unblock')} />}
      {!isOwn && !blocking && (
        <Button
          variant={following ? 'secondary' : 'primary'}
          onClick={asMember(() => follow(profile))}
          data-testid="follow"
        >
          {following === 'accepted' ? t('Following') : following ? t('Requested') : t('Follow')}
        </Button>
      )}
    </div>
  );
}

function Header({ profile }: { profile: ProfileView }): ReactNode {
  const { username, header, bio, links, topFriends, locked, followedBy, muting } = profile;
  return (
    <header data-testid="profile">
      {header ? (
        <img src={header} alt="" className="aspect-4/1 w-full object-cover" data-testid="header" />
      ) : (
        <div className="aspect-5/1 bg-linear-to-br from-brand/25 to-brand/5" />
      )}
      <div className="flex flex-col gap-3 px-4 pb-3">
        <div className="-mt-10 flex items-end justify-between">
          <span className="rounded-full bg-canvas p-1">
            <Avatar person={profile} className="size-20 text-3xl" />
          </span>
          <Controls profile={profile} />
        </div>
        <div>
          <h1 dir="auto" className="w-fit text-xl font-semibold tracking-tight wrap-anywhere" data-testid="heading">
            {nameOf(profile)}
          </h1>
          <p className="flex flex-wrap items-center gap-1.5 text-muted wrap-anywhere">
            @{username}
            {locked && <LockIcon role="img" aria-label={t('Locked')} className="size-3.5" />}
            {followedBy === 'accepted' && <Badge data-testid="follows-you">{t('Follows you')}</Badge>}
            {muting && <Badge>{t('Muted')}</Badge>}
          </p>
        </div>
        {bio && <Prose html={toHtml(bio)} />}
        {links.length > 0 && (
          <p className="flex flex-wrap gap-x-4 gap-y-1">
            {links.map(({ label, url }, at) => (
              <a
                key={at}
                href={url}
                rel="me nofollow noreferrer"
                target="_blank"
                className="flex min-w-0 items-center gap-1.5"
                data-testid="link"
              >
                <LinkIcon className="size-3.5 shrink-0 text-muted" />
                {label && <span className="text-muted">{label}</span>}
                <span className="link truncate">{url.replace(/^https?:\/\/|\/$/g, '')}</span>
              </a>
            ))}
          </p>
        )}
        <Labels subject={profile} />
        {topFriends.length > 0 && (
          <div className="flex flex-wrap items-center gap-1.5">
            <h2 className="mr-1 text-muted">{t('Top friends')}</h2>
            {topFriends.map((friend) => (
              <a
                key={friend.id}
                href={profilePath(friend.username)}
                className="flex h-7 max-w-48 items-center gap-1.5 rounded-full border pr-2.5 pl-0.5 hover:bg-hover"
                data-testid="top-friend"
              >
                <Avatar person={friend} className="size-5.5 text-[11px]" />
                <span className="truncate">{nameOf(friend)}</span>
              </a>
            ))}
          </div>
        )}
      </div>
    </header>
  );
}

export function ProfilePage({ username, list }: Extract<Route, { view: 'profile' }>): ReactNode {
  const { local } = useApp();
  const state = useFresh(local, SOURCES.profile(username));
  const profile = local.profile(username);
  if (!profile) return <Absent state={state} />;
  const { counts } = profile;
  const [isOwn, source] = [profile.id === local.user, `${SOURCES.profile(username)}/${list}`];
  const tabs = {
    posts: t('{{count}} posts', { count: counts.posts }),
    followers: t('{{count}} followers', { count: counts.followers }),
    following: t('{{count}} following', { count: counts.following }),
  };
  const removal = (follower: string): ReactNode => (
    <RelationButton username={follower} action="rejectFollower" label={t('Remove')} />
  );
  const elsewhere = profile.url ? t('Only what has reached this server is shown.') : undefined;
  return (
    <>
      <Header profile={profile} />
      <div className="flex border-b px-1">
        {Object.entries(tabs).map(([name, text]) => (
          <a
            key={name}
            href={profilePath(profile.username) + (name === 'posts' ? '' : `/${name}`)}
            aria-current={name === list ? 'page' : undefined}
            className="-mb-px border-b-2 border-transparent px-3 py-2.5 font-medium text-muted -outline-offset-2 hover:text-ink aria-[current]:border-brand aria-[current]:text-ink"
            data-testid={`tab-${name}`}
          >
            {text}
          </a>
        ))}
      </div>
      {list === 'posts' ? (
        <Feed
          source={source}
          takes={() => isOwn}
          empty={<EmptyState icon={MessageCircleIcon} title={t('No posts to show')} text={elsewhere} />}
        />
      ) : (
        <PeopleList
          source={source}
          actions={isOwn && list === 'followers' ? removal : undefined}
          empty={<EmptyState icon={UsersIcon} title={t('Nobody yet')} text={elsewhere} />}
        />
      )}
    </>
  );
}
