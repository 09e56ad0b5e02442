import { AtSignIcon, HeartIcon, Repeat2Icon, TagIcon, UserPlusIcon, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, type ButtonProps } from '@/components/ui/button';
import { api } from '@/lib/api';
import { t } from '../controllers/local.js';
import type { Entry } from '../domain/streams.js';
import { postPath, profilePath } from '../domain/text.js';
import { nameOf, NOTICE_WORDS } from '../domain/display-words.js';
import type { Person } from '../schemas.js';
import { useApp } from './app-context.js';
import { Ago, Avatar } from './parts.js';
import { PostCard } from './post-card.js';
import { StreamView } from './stream-view.js';

export function Subheading({ children }: { children: string }): ReactNode {
  return <h2 className="border-b bg-panel px-4 py-2 text-xs font-medium text-muted">{children}</h2>;
}

export function PersonRow({ person, children }: { person: Person; children?: ReactNode }): ReactNode {
  return (
    <div className="flex items-center gap-2 border-b px-4 py-3" data-testid="person">
      <a href={profilePath(person.username)} className="flex min-w-0 flex-1 items-center gap-3 rounded-md">
        <Avatar person={person} />
        <span className="min-w-0">
          <bdi className="block truncate font-semibold">{nameOf(person)}</bdi>
          <span className="block truncate text-muted">@{person.username}</span>
        </span>
      </a>
      {children}
    </div>
  );
}

interface ListProps {
  source: string;
  heading?: string;
  empty?: ReactNode;
  actions?: ((username: string) => ReactNode) | undefined;
}

export function PeopleList({ source, heading, empty, actions }: ListProps): ReactNode {
  return (
    <StreamView source={source} empty={empty}>
      {(entries) => (
        <>
          {heading && <Subheading>{heading}</Subheading>}
          {entries.map(
            ({ cursor, person }) =>
              person && (
                <PersonRow key={cursor} person={person}>
                  {actions?.(person.username)}
                </PersonRow>
              ),
          )}
        </>
      )}
    </StreamView>
  );
}

interface RelationProps extends Pick<ButtonProps, 'variant'> {
  username: string;
  action: 'acceptFollower' | 'rejectFollower' | 'unblock' | 'unmute';
  label: string;
}

export function RelationButton({ username, action, label, variant }: RelationProps): ReactNode {
  const { local, asMember } = useApp();
  return (
    <Button
      variant={variant}
      onClick={asMember(() => api.social[action]({ username }).then(() => local.changed()))}
      data-testid={action}
    >
      {label}
    </Button>
  );
}

const ICONS: Partial<Record<keyof typeof NOTICE_WORDS, LucideIcon>> = {
  like: HeartIcon,
  boost: Repeat2Icon,
  label: TagIcon,
  mention: AtSignIcon,
};

export function NoticeRow({ entry: { kind = 'follow', person, postId, cursor } }: { entry: Entry }): ReactNode {
  const post = useApp().local.post(postId ?? '');
  if (!person || (postId && !post)) return null;
  if (post && (kind === 'mention' || kind === 'reply')) return <PostCard post={post} />;
  const Icon = ICONS[kind] ?? UserPlusIcon;
  return (
    <a
      href={post ? postPath(post.id) : profilePath(person.username)}
      className="flex gap-3 border-b px-4 py-3 -outline-offset-2 hover:bg-ink/2"
      data-testid="notice"
    >
      <Icon className="mt-0.5 ml-6 size-4 shrink-0 text-brand" />
      <span className="min-w-0 flex-1 wrap-anywhere">
        <bdi className="font-semibold">{nameOf(person)}</bdi> {t(NOTICE_WORDS[kind])}
        {post && <span className="line-clamp-2 text-muted">{post.contentWarning ?? post.content.slice(0, 300)}</span>}
      </span>
      <span className="shrink-0 text-muted">
        <Ago value={cursor.slice(0, 24)} />
      </span>
    </a>
  );
}
