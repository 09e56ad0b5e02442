import { useEffect, type ReactNode } from 'react';
import { useFresh } from '../coordinators/use-fresh.js';
import { SOURCES } from '../domain/routes.js';
import type { PostView } from '../schemas.js';
import { useApp } from './app-context.js';
import { Absent } from './parts.js';
import { PostCard } from './post-card.js';

export function ThreadPage({ id }: { id: string }): ReactNode {
  const { local } = useApp();
  const main = local.post(id);
  const state = useFresh(local, main && local.isUnsent(id) ? undefined : SOURCES.thread(id));
  const ids = local.cache.get('streams', SOURCES.thread(id))?.shown.entries.map(({ cursor }) => cursor) ?? [id];
  const postsOf = (some: string[]): PostView[] => some.flatMap((one) => local.post(one) ?? []);
  const [above, known] = [postsOf(ids.slice(0, ids.indexOf(id))), postsOf(ids.slice(ids.indexOf(id) + 1))];
  const below = Map.groupBy(
    [
      ...known,
      ...local
        .ownNewPosts()
        .filter((post) => !ids.includes(post.id))
        .reverse(),
    ],
    (post) => post.inReplyToId,
  );
  const repliesTo = (parent: string, depth: number): ReactNode[] =>
    (below.get(parent) ?? []).flatMap((post) => [
      <PostCard key={post.id} post={post} depth={depth} isUnsent={local.isUnsent(post.id)} />,
      ...repliesTo(post.id, depth + 1),
    ]);

  const hasAncestors = above.length > 0;
  useEffect(() => {
    if (hasAncestors && scrollY === 0) document.getElementById('main-post')?.scrollIntoView({ block: 'nearest' });
  }, [hasAncestors]);
  if (!main) return <Absent state={state === 'fresh' ? 'missing' : state} />;
  return (
    <>
      {above.map((post) => (
        <PostCard key={post.id} post={post} />
      ))}
      <PostCard post={main} isMain isUnsent={local.isUnsent(id)} />
      {repliesTo(id, 0)}
    </>
  );
}
