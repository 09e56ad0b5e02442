import type { Success } from '@/lib/api';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond } from '@/lib/api/service-response';
import { db, Prisma } from '@/lib/core/db';
import { MAX } from '../domain/limits.js';
import type { Feed, Person, PostView, Thread, Window } from '../schemas.js';
import { after, limit, pageOf } from './pagination.js';
import { profileNamed } from './people.js';
import { ME, noSuchPost, personAt, postsWith, postView } from './views.js';

const { sql, raw } = Prisma;
type Viewer = ApiActor | null;

export const notMuted = (column: string): Prisma.Sql => raw(`${column} NOT IN (SELECT "profileId" FROM "SocialMute")`);

/** `entries` have `at`, `id`, `post` and `booster`. */
function feedOf(window: Window, entries: Prisma.Sql): Promise<Success<Feed>> {
  const rows = sql`SELECT at, id, post, ${personAt('booster')} AS "boostedBy" FROM (${entries}) entry`;
  return pageOf<{ post: string; boostedBy: Person | null }, Feed[number]>(window, rows, async (page) => {
    const posts = new Map((await postsWith(page.map(({ post }) => post))).map((post) => [post.id, post]));
    return page.flatMap(({ post: id, boostedBy, cursor }) => {
      const post = posts.get(id);
      return post ? { ...post, boostedBy, cursor } : [];
    });
  });
}

/**
 * What some people posted and boosted. A page can hold only those whose newest entry is among the newest, so it takes one
 * look at an index for each person, however much they have written.
 */
function timeline(window: Window, people: Prisma.Sql): Promise<Success<Feed>> {
  const posts = (who: string): Prisma.Sql => sql`
    SELECT "publishedAt" AS at, id, id AS post, NULL::uuid AS booster FROM "SocialPost"
    WHERE "authorId" = ${raw(who)} AND ${after(window, '"publishedAt"', 'id')} ORDER BY "publishedAt" DESC, id DESC`;
  const boosts = (who: string): Prisma.Sql => sql`
    SELECT "createdAt" AS at, id, "postId" AS post, "authorId" AS booster FROM "SocialBoost" boost
    WHERE "authorId" = ${raw(who)} AND ${after(window, '"createdAt"', 'id')}
      AND (SELECT ${notMuted('"authorId"')} FROM "SocialPost" WHERE id = boost."postId")
      AND (SELECT true FROM "SocialProfile" WHERE id = boost."authorId")
    ORDER BY "createdAt" DESC, id DESC`;
  const newest = (entries: typeof posts): Prisma.Sql => sql`
    SELECT entry.* FROM (
      SELECT people.id FROM people, LATERAL (${entries('people.id')} LIMIT 1) head ORDER BY head.at DESC, head.id DESC ${limit(window)}
    ) recent, LATERAL (${entries('recent.id')} ${limit(window)}) entry`;
  return feedOf(window, sql`WITH people (id) AS (${people}) ${newest(posts)} UNION ALL ${newest(boosts)}`);
}

const plainPosts = (test: Prisma.Sql): Prisma.Sql =>
  sql`SELECT "publishedAt" AS at, id, id AS post, NULL::uuid AS booster FROM "SocialPost" WHERE ${test}`;

export class FeedService {
  public static home(actor: ApiActor, window: Window): Promise<ServiceResponse<Feed>> {
    const people = sql`SELECT ${ME} UNION ALL SELECT "followeeId" FROM "SocialFollow"
      WHERE "followerId" = ${ME} AND state = 'accepted' AND ${notMuted('"followeeId"')}`;
    return respond(actor, () => timeline(window, people));
  }

  public static public(actor: Viewer, window: Window): Promise<ServiceResponse<Feed>> {
    return respond(actor, () => feedOf(window, plainPosts(sql`listed AND ${notMuted('"authorId"')}`)));
  }

  public static ofPerson(
    actor: Viewer,
    { username, ...window }: Window & { username: string },
  ): Promise<ServiceResponse<Feed>> {
    return respond(actor, async () => timeline(window, sql`SELECT ${(await profileNamed(username)).id}::uuid`));
  }

  /** With that hashtag or label. An unlisted post is not there to be found. */
  public static ofTag(actor: Viewer, { name, ...window }: Window & { name: string }): Promise<ServiceResponse<Feed>> {
    const entries = sql`
      SELECT DISTINCT ON ("publishedAt", "postId") "publishedAt" AS at, "postId" AS id, "postId" AS post, NULL::uuid AS booster
      FROM "SocialTag" tag WHERE name = ${name} AND ${after(window, '"publishedAt"', '"postId"')}
        AND (SELECT visibility <> 'unlisted' AND ${notMuted('"authorId"')} FROM "SocialPost" WHERE id = tag."postId")
      ORDER BY "publishedAt" DESC, "postId" DESC ${limit(window)}`;
    return respond(actor, () => feedOf(window, entries));
  }

  public static bookmarks(actor: ApiActor, window: Window): Promise<ServiceResponse<Feed>> {
    const entries = sql`SELECT "createdAt" AS at, id, "postId" AS post, NULL::uuid AS booster FROM "SocialBookmark" bookmark
      WHERE (SELECT true FROM "SocialPost" WHERE id = bookmark."postId")`;
    return respond(actor, () => feedOf(window, entries));
  }

  public static post(actor: Viewer, id: string): Promise<ServiceResponse<PostView>> {
    return respond(actor, async () => ok(await postView(id)));
  }

  public static posts(actor: Viewer, ids: string[]): Promise<ServiceResponse<PostView[]>> {
    return respond(actor, async () => ok(await postsWith(ids)));
  }

  /** Each reply follows the post that it answers. A post that the viewer cannot see ends its branch. */
  public static thread(actor: Viewer, id: string): Promise<ServiceResponse<Thread>> {
    return respond(actor, async () => {
      const walk = async (step: string): Promise<PostView[]> => {
        const rows = await db.$queryRaw<{ id: string }[]>`
          WITH RECURSIVE reached AS (
            SELECT id, "inReplyToId" FROM "SocialPost" WHERE id = ${id}::uuid UNION
            SELECT next.* FROM reached, LATERAL (
              SELECT id, "inReplyToId" FROM "SocialPost" WHERE ${raw(step)} ORDER BY "publishedAt" LIMIT ${MAX.thread}) next)
          SELECT id FROM reached LIMIT ${MAX.thread + 1}`;
        return postsWith(rows.map((row) => row.id));
      };
      const [post, ...above] = await walk('id = reached."inReplyToId"');
      if (!post) throw noSuchPost();
      const below = Map.groupBy((await walk('"inReplyToId" = reached.id')).slice(1), (reply) => reply.inReplyToId);
      const repliesTo = (parent: string): PostView[] =>
        (below.get(parent) ?? []).flatMap((reply) => [reply, ...repliesTo(reply.id)]);
      return ok({ ancestors: above.reverse(), post, replies: repliesTo(id) });
    });
  }
}
