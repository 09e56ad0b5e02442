import { notify } from '@modules/notifications';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { respond } from '@/lib/api/service-response';
import { asSystem } from '@/lib/core/context';
import { db, Prisma } from '@/lib/core/db';
import { translator } from '@/lib/i18n';
import { nameOf, NOTICE_WORDS } from '../domain/display-words.js';
import { postPath, profilePath } from '../domain/text.js';
import type { Notices, Person, Window } from '../schemas.js';
import { notMuted } from './feed-service.js';
import { pageOf } from './pagination.js';
import { canSee, isBlocked, type Profile } from './people.js';
import { ME, personAt, postsWith } from './views.js';

type Kind = Notices[number]['kind'];

/** Once for each kind, sender and post. The bell says who did what, and never a post's text. Call it as the sender. */
export async function tell(
  recipientId: string,
  kind: Kind,
  sender: Profile,
  postId: string | null = null,
): Promise<void> {
  if (recipientId === sender.id || (await isBlocked(recipientId))) return;
  const data = { recipientId, senderId: sender.id, kind, postId };
  const wanted = await asSystem('a notice is its recipient’s', async () => {
    const isLocal = await db.socialProfile.count({ where: { id: recipientId, userId: { not: null } } });
    const isMuted = await db.socialMute.count({ where: { userId: recipientId, profileId: sender.id } });
    return isLocal && !isMuted && !(await db.socialNotice.count({ where: data }));
  });
  if (!wanted || (postId && !(await canSee(recipientId, postId)))) return;
  await asSystem('a notice is its recipient’s', () => db.socialNotice.createMany({ data }));
  const path = postId ? postPath(postId) : kind === 'request' ? '/activity' : profilePath(sender.username);
  const title = `${nameOf(sender)} ${translator('social')(NOTICE_WORDS[kind])}`;
  await notify(recipientId, { title, path: path as `/${string}` });
}

export class ActivityService {
  public static list(actor: ApiActor, window: Window): Promise<ServiceResponse<Notices>> {
    const rows = Prisma.sql`
      SELECT "createdAt" AS at, id, kind::text, "postId", ${personAt('"senderId"')} AS sender FROM "SocialNotice"
      WHERE "recipientId" = ${ME} AND ${notMuted('"senderId"')}`;
    return respond(actor, () =>
      pageOf<{ kind: Kind; postId: string | null; sender: Person | null }, Notices[number]>(
        window,
        rows,
        async (page) => {
          const posts = await postsWith(page.flatMap(({ postId }) => postId ?? []));
          return page.flatMap(({ cursor, kind, sender, postId }) =>
            sender ? { cursor, kind, sender, post: posts.find(({ id }) => id === postId) ?? null } : [],
          );
        },
      ),
    );
  }
}
