import type { Models } from '@/lib/api';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { transact, unwrap } from '@/lib/api/service-response';
import { ApiError } from '@/lib/core/errors';
import type { PostView } from '../schemas.js';
import { tell } from './activity-service.js';
import { announce } from './acts.js';
import { BoostService } from './boost-service.js';
import { LikeService } from './like-service.js';
import { ownProfile } from './people.js';
import { visiblePost } from './posting-service.js';
import { postsWith, postView } from './views.js';

export type Reaction = 'like' | 'boost';

const KINDS = {
  like: { service: LikeService, given: 'liked', taken: 'unliked' },
  boost: { service: BoostService as unknown as typeof LikeService, given: 'boosted', taken: 'unboosted' },
} as const;

/** Doing either twice is the same as doing it once. */
export class ReactionService {
  /** `more` is for fields that other modules add. */
  public static give(
    actor: ApiActor,
    kind: Reaction,
    postId: string,
    more: Models['social.like']['update'] = {},
  ): Promise<ServiceResponse<PostView>> {
    return transact(actor, async () => {
      const { service, given } = KINDS[kind];
      const [author, post] = [await ownProfile(), await visiblePost(postId)];
      if (kind === 'boost' && post.visibility !== 'public' && post.visibility !== 'unlisted')
        throw new ApiError('forbidden', 'Only a public or unlisted post can be boosted.');
      const pair = { postId, authorId: author.id };
      const [known] = unwrap(await service.list({ where: pair }));
      if (known) unwrap(await service.update(known.id, more));
      else {
        await announce(author, { kind: given, reaction: unwrap(await service.create({ ...more, ...pair })) });
        await tell(post.authorId, kind, author, postId);
      }
      return postView(postId);
    });
  }

  /** Gives null where the post can no longer be seen. */
  public static take(actor: ApiActor, kind: Reaction, postId: string): Promise<ServiceResponse<PostView | null>> {
    return transact(actor, async () => {
      const { service, taken } = KINDS[kind];
      const author = await ownProfile();
      for (const reaction of unwrap(await service.list({ where: { postId, authorId: author.id } }))) {
        unwrap(await service.delete(reaction.id));
        await announce(author, { kind: taken, reaction });
      }
      return (await postsWith([postId]))[0] ?? null;
    });
  }
}
