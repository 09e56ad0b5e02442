import { AtSignIcon, LockIcon, MoonIcon, Repeat2Icon, TriangleAlertIcon } from 'lucide-react';
import { memo, type MouseEvent, type ReactNode } from 'react';
import { cn } from '@/components/ui/class-names';
import { Time } from '@/components/ui/time';
import { visit } from '@/lib/screens';
import { t } from '../controllers/local.js';
import { postPath, profilePath } from '../domain/text.js';
import { nameOf, VISIBILITY_WORDS } from '../domain/display-words.js';
import type { Person, PostView } from '../schemas.js';
import { Labels } from './labels.js';
import { Ago, Avatar, Prose } from './parts.js';
import { PostActions } from './post-actions.js';

interface Props {
  post: PostView;
  boostedBy?: Person | undefined;
  isUnsent?: boolean;
  /** The post that a page is about, which is shown whole. */
  isMain?: boolean;
  /** How far it lies below the post that it answers. */
  depth?: number;
}

const ICONS = { public: undefined, unlisted: MoonIcon, followers: LockIcon, direct: AtSignIcon };

function Folded({ label, children }: { label: string | null; children: ReactNode }): ReactNode {
  if (label === null) return children;
  return (
    <details className="group/fold space-y-2" data-testid="warning">
      <summary className="flex cursor-pointer items-center gap-2 rounded-md border bg-panel px-3 py-2">
        <TriangleAlertIcon className="size-4 shrink-0 text-muted" />
        <span className="min-w-0 flex-1 wrap-anywhere">{label}</span>
        <span className="text-muted group-open/fold:hidden">{t('Show')}</span>
      </summary>
      {children}
    </details>
  );
}

/** They have their size before they load, so that nothing moves. */
function Pictures({ images }: Pick<PostView, 'images'>): ReactNode {
  return (
    <div className={cn('grid gap-1', images.length > 1 && 'grid-cols-2')}>
      {images.map(({ url, alt }) => (
        <a key={url} href={url} target="_blank" rel="noreferrer" className="rounded-lg">
          <img
            src={url}
            alt={alt || t('A picture with no description')}
            title={alt}
            loading="lazy"
            className="aspect-video w-full rounded-lg border bg-panel object-cover"
            data-testid="picture"
          />
        </a>
      ))}
    </div>
  );
}

export const PostCard = memo(function PostCard({
  post,
  boostedBy,
  isUnsent = false,
  isMain = false,
  depth = 0,
}: Props): ReactNode {
  const {
    id,
    author,
    html,
    content,
    contentWarning,
    sensitive,
    images,
    visibility,
    publishedAt,
    editedAt,
    inReplyToId,
  } = post;
  const isCut = !isMain && (content.length > 600 || content.split('\n').length > 10);
  const Icon = ICONS[visibility];
  const open = ({ target, currentTarget }: MouseEvent): void => {
    const isPlain = currentTarget.contains(target as Node) && !(target as Element).closest('a, button, summary');
    if (!isMain && isPlain && getSelection()?.isCollapsed !== false) visit(postPath(id));
  };
  return (
    <article
      onClick={open}
      className={cn(
        'grid scroll-mt-24 grid-cols-[auto_minmax(0,1fr)] gap-x-3 border-b px-4 pt-3 pb-1.5',
        isMain ? 'bg-panel' : 'hover:bg-ink/2',
      )}
      style={depth > 0 ? { paddingLeft: 16 + Math.min(depth, 3) * 20 } : undefined}
      id={isMain ? 'main-post' : undefined}
      data-testid="post"
    >
      {boostedBy && (
        <>
          <Repeat2Icon className="size-4 justify-self-end text-muted" />
          <a
            href={profilePath(boostedBy.username)}
            className="mb-1.5 w-fit max-w-full truncate text-xs font-medium text-muted"
            data-testid="boosted-by"
          >
            {t('{{name}} boosted', { name: nameOf(boostedBy) })}
          </a>
        </>
      )}
      <a href={profilePath(author.username)} aria-hidden tabIndex={-1} className="self-start">
        <Avatar person={author} />
      </a>
      <div className="flex flex-col gap-1.5">
        <div className="flex items-center gap-1.5 text-muted">
          <a href={profilePath(author.username)} className="truncate" data-testid="author">
            <bdi className="font-semibold text-ink hover:underline">{nameOf(author)}</bdi> @{author.username}
          </a>
          {Icon && <Icon role="img" aria-label={t(VISIBILITY_WORDS[visibility])} className="size-3.5 shrink-0" />}
          <a href={postPath(id)} className="ml-auto shrink-0 hover:underline" data-testid="open-post">
            {isUnsent ? t('Sending…') : <Ago value={publishedAt} />}
          </a>
        </div>
        <Folded label={contentWarning}>
          {html && <Prose html={html} className={cn(isCut && 'max-h-56 mask-b-from-70%', isMain && 'text-base')} />}
          {isCut && (
            <a href={postPath(id)} className="link block w-fit font-medium">
              {t('Read more')}
            </a>
          )}
          {images.length > 0 && (
            <Folded label={sensitive && contentWarning === null ? t('Sensitive pictures') : null}>
              <Pictures images={images} />
            </Folded>
          )}
        </Folded>
        {(isMain || editedAt || inReplyToId) && (
          <p className="flex gap-2 text-xs text-muted">
            {isMain && <Time value={publishedAt} />}
            {inReplyToId && <span>{t('In a thread')}</span>}
            {editedAt && <span data-testid="edited">{t('Edited')}</span>}
          </p>
        )}
        <Labels subject={post} />
        <PostActions post={post} />
      </div>
    </article>
  );
});
