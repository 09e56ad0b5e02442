import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { transact, unwrap } from '@/lib/api/service-response';
import { db } from '@/lib/core/db';
import { ApiError, invalidFields } from '@/lib/core/errors';
import { MAX } from '../domain/limits.js';
import type { Label } from '../schemas.js';
import { tell } from './activity-service.js';
import { isBlocked, ownProfile, profileNamed } from './people.js';
import { visiblePost } from './posting-service.js';
import { TagService } from './tag-service.js';
import { postView, profileView } from './views.js';

type Labelling = ({ id: string } | { username: string }) & { name: string };

interface Subject {
  ownerId: string;
  on: { postId: string | null; profileId: string | null; inText: false };
  publishedAt: string | null;
  labels(): Promise<Label[]>;
}

async function subjectOf(given: Labelling): Promise<Subject> {
  if ('id' in given) {
    const { id, authorId, publishedAt } = await visiblePost(given.id);
    const on = { postId: id, profileId: null, inText: false } as const;
    return { ownerId: authorId, on, publishedAt, labels: async () => (await postView(id)).labels };
  }
  const profile = await profileNamed(given.username);
  const on = { postId: null, profileId: profile.id, inText: false } as const;
  return { ownerId: profile.id, on, publishedAt: null, labels: async () => (await profileView(profile)).labels };
}

export class LabelService {
  public static add(actor: ApiActor, given: Labelling): Promise<ServiceResponse<Label[]>> {
    return transact(actor, async () => {
      const [author, subject] = [await ownProfile(), await subjectOf(given)];
      const { ownerId, on, publishedAt } = subject;
      if (await isBlocked(ownerId)) throw new ApiError('forbidden', 'You cannot label this person.');
      const own = await db.socialTag.findMany({ where: { ...on, authorId: author.id }, select: { name: true } });
      if (!own.some(({ name }) => name === given.name)) {
        if (own.length >= MAX.labels)
          throw invalidFields({ name: `You can put at most ${MAX.labels} labels on one thing.` });
        unwrap(await TagService.create({ ...on, publishedAt, name: given.name, authorId: author.id }));
        await tell(ownerId, 'label', author, on.postId);
      }
      return subject.labels();
    });
  }

  /** The caller's own. Whoever was labelled, or wrote the post, takes everyone's off. */
  public static remove(actor: ApiActor, given: Labelling): Promise<ServiceResponse<Label[]>> {
    return transact(actor, async () => {
      await ownProfile();
      const subject = await subjectOf(given);
      await db.socialTag.deleteMany({ where: { ...subject.on, name: given.name } });
      return subject.labels();
    });
  }
}
