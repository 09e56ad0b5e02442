import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { RateLimit } from '@/lib/api/rate-limit';
import { respond, transact, unwrap } from '@/lib/api/service-response';
import { asSystem, runAs } from '@/lib/core/context';
import { Prisma } from '@/lib/core/db';
import { invalidFields } from '@/lib/core/errors';
import { clip } from '../domain/text.js';
import type { Reports, Window } from '../schemas.js';
import { pageOf } from './pagination.js';
import { actorFor, ownProfile, profileNamed } from './people.js';
import { removePost, visiblePost } from './posting-service.js';
import { ProfileService } from './profile-service.js';
import { ReportService } from './report-service.js';

type Report = Reports[number];

const reports = new RateLimit({ name: 'social-report', max: 30, seconds: 3600 });
const MODERATING = 'operators moderate people who are hidden, too';

export class ModerationService {
  public static report(
    actor: ApiActor,
    { username, postId, reason }: { username: string; postId?: string | undefined; reason: string },
  ): Promise<ServiceResponse<{ id: string }>> {
    return transact(actor, async () => {
      const [me, profile] = [await ownProfile(), await profileNamed(username)];
      const post = postId ? await visiblePost(postId) : undefined;
      if (post && post.authorId !== profile.id) throw invalidFields({ postId: 'That post is someone else’s.' });
      await reports.spend(me.id);
      const excerpt = clip(post?.content ?? profile.bio, 2000);
      return unwrap(
        await ReportService.create(
          { reporterId: me.id, profileId: profile.id, postId, reason, excerpt },
          { select: ['id'] },
        ),
      );
    });
  }

  public static queue(
    actor: ApiActor,
    { settled, ...window }: Window & { settled: boolean },
  ): Promise<ServiceResponse<Reports>> {
    const rows = Prisma.sql`
      SELECT report."createdAt" AS at, report.id, reporter.username AS reporter, profile.username, profile.domain, profile.suspended,
        "postId", reason, excerpt, verdict::text
      FROM "SocialReport" report JOIN "SocialProfile" profile ON profile.id = "profileId"
        LEFT JOIN "SocialProfile" reporter ON reporter.id = "reporterId"
      WHERE (verdict IS NOT NULL) = ${settled}`;
    return respond(actor, () =>
      asSystem(MODERATING, () =>
        pageOf<Report & { at: Date }, Report>(window, rows, (page) => page.map(({ at: _, ...report }) => report)),
      ),
    );
  }

  /** A later verdict replaces an earlier one, which is how a suspension is lifted. */
  public static settle(
    actor: ApiActor,
    { id, verdict }: { id: string; verdict: NonNullable<Report['verdict']> },
  ): Promise<ServiceResponse<{ id: string }>> {
    return transact(actor, async () => {
      const { profileId, postId, verdict: earlier } = unwrap(await ReportService.get(id));
      if (verdict === 'removed' && !postId) throw invalidFields({ verdict: 'There is no post to remove.' });
      unwrap(await ReportService.update(id, { verdict }));
      await runAs(actorFor(profileId), async () => {
        const suspended = verdict === 'suspended';
        if (suspended || earlier === 'suspended') unwrap(await ProfileService.update(profileId, { suspended }));
        if (verdict === 'removed')
          await removePost(unwrap(await ProfileService.get(profileId)), await visiblePost(postId ?? ''));
      });
      return { id };
    });
  }
}
