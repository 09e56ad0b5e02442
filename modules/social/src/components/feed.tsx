import type { ReactNode } from 'react';
import type { PostView } from '../schemas.js';
import { useApp } from './app-context.js';
import { PostCard } from './post-card.js';
import { StreamView } from './stream-view.js';

interface Props {
  source: string;
  empty: ReactNode;
  /** Whether a post that was just written belongs here. */
  takes?(post: PostView): boolean;
}

export function Feed({ source, empty, takes = () => false }: Props): ReactNode {
  const { local } = useApp();
  const oldest = local.cache.get('streams', source)?.shown.entries.at(-1)?.cursor ?? '';
  const first = local
    .ownNewPosts()
    .filter((post) => takes(post) && (local.isUnsent(post.id) || post.publishedAt > oldest));
  return (
    <StreamView source={source} empty={empty} first={first.map(({ id }) => ({ cursor: id, postId: id }))}>
      {(entries) =>
        // A post shows once, where it first came, however many boost it.
        [...new Map(entries.map((entry) => [entry.postId, entry])).values()]
          .sort((a, b) => entries.indexOf(a) - entries.indexOf(b))
          .map(({ postId = '', person }) => {
            const post = local.post(postId);
            return post && <PostCard key={postId} post={post} boostedBy={person} isUnsent={local.isUnsent(postId)} />;
          })
      }
    </StreamView>
  );
}
