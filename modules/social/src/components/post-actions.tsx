import {
  BookmarkIcon,
  EllipsisIcon,
  ExternalLinkIcon,
  HeartIcon,
  LinkIcon,
  MessageCircleIcon,
  PencilIcon,
  Repeat2Icon,
  Trash2Icon,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { useRows } from '@modules/sync';
import { attempt } from '@/components/ui/attempt';
import { Button, type ButtonProps } from '@/components/ui/button';
import { cn } from '@/components/ui/class-names';
import { Menu, MenuItem } from '@/components/ui/menu';
import { toast } from '@/components/ui/toast';
import { formatNumber } from '@/lib/i18n/format';
import { bookmarks, t } from '../controllers/local.js';
import { boost, like, remove } from '../controllers/post-commands.js';
import { postPath } from '../domain/text.js';
import type { PostView } from '../schemas.js';
import { useApp } from './app-context.js';
import { ComposeDialog } from './composer.js';
import { LabelItem } from './labels.js';
import { SafetyItems } from './safety.js';

function Action({
  icon: Icon,
  label,
  count = 0,
  on,
  ...props
}: ButtonProps & { icon: LucideIcon; label: string; count?: number; on?: boolean }): ReactNode {
  return (
    <Button
      variant="ghost"
      title={label}
      aria-pressed={on}
      className={cn('min-w-14 justify-start px-2 text-xs tabular-nums', on && 'text-brand hover:text-brand')}
      {...props}
    >
      <Icon className={cn(on && Icon !== Repeat2Icon && 'fill-current')} />
      <span className="sr-only">{label}</span>
      <span data-testid="count">{count > 0 && formatNumber(count)}</span>
    </Button>
  );
}

function BookmarkAction({ postId }: { postId: string }): ReactNode {
  const kept = useRows(bookmarks)?.find((row) => row.postId === postId);
  const toggle = (): void => attempt(kept ? bookmarks.delete(kept.id) : bookmarks.create({ postId }));
  return (
    <Action icon={BookmarkIcon} label={t('Bookmark')} on={kept !== undefined} onClick={toggle} data-testid="bookmark" />
  );
}

function MoreItems({ post }: { post: PostView }): ReactNode {
  const { local, show, ask } = useApp();
  const copy = (): void =>
    attempt(
      navigator.clipboard
        .writeText(post.url ?? location.origin + postPath(post.id))
        .then(() => toast(t('Link copied'))),
    );
  const question = {
    title: t('Delete this post?'),
    text: t('This cannot be undone.'),
    confirm: t('Delete'),
    danger: true,
    run: () => remove(post),
  };
  return (
    <>
      <MenuItem onSelect={copy}>
        <LinkIcon />
        {t('Copy the link')}
      </MenuItem>
      {post.url && (
        <MenuItem asChild>
          <a href={post.url} target="_blank" rel="noreferrer">
            <ExternalLinkIcon />
            {t('Open on its own server')}
          </a>
        </MenuItem>
      )}
      <LabelItem subject={post} />
      {post.author.id === local.user ? (
        <>
          <MenuItem onSelect={() => show(<ComposeDialog editing={post} />)} data-testid="edit">
            <PencilIcon />
            {t('Edit')}
          </MenuItem>
          <MenuItem onSelect={() => ask(question)} data-testid="delete">
            <Trash2Icon />
            {t('Delete')}
          </MenuItem>
        </>
      ) : (
        <SafetyItems person={post.author} postId={post.id} />
      )}
    </>
  );
}

export function PostActions({ post }: { post: PostView }): ReactNode {
  const { local, show, asMember } = useApp();
  const { counts, liked, boosted, visibility } = post;
  const trigger = (
    <Button variant="ghost" size="icon" aria-label={t('More')} className="ml-auto" data-testid="post-menu">
      <EllipsisIcon />
    </Button>
  );
  return (
    <div className="-mx-2 flex items-center sm:gap-4">
      <Action
        icon={MessageCircleIcon}
        label={t('Reply')}
        count={counts.replies}
        onClick={asMember(() => show(<ComposeDialog parent={post} />))}
        data-testid="reply"
      />
      <Action
        icon={Repeat2Icon}
        label={t('Boost')}
        count={counts.boosts}
        on={boosted}
        disabled={visibility === 'followers' || visibility === 'direct'}
        onClick={asMember(() => boost(post))}
        data-testid="boost"
      />
      <Action
        icon={HeartIcon}
        label={t('Like')}
        count={counts.likes}
        on={liked}
        onClick={asMember(() => like(post))}
        data-testid="like"
      />
      {local.user && <BookmarkAction postId={post.id} />}
      <Menu trigger={trigger}>
        <MoreItems post={post} />
      </Menu>
    </div>
  );
}
