import { db, Prisma } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import type { Person, PostView, ProfileView } from '../schemas.js';

// All of it is read as the viewer, so the policies decide every row and every count.
const { sql, raw } = Prisma;

export const ME = raw('(SELECT nexus.user_id())');

export const iso = (column: string): Prisma.Sql => raw(`to_char(${column}, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`);
const address = (column: string): Prisma.Sql => raw(`'/api/files/' || (${column} ->> 'id')`);

/** Null for someone who is hidden. */
export const personAt = (id: string): Prisma.Sql => sql`(
  SELECT json_build_object('id', id, 'username', username, 'name', name, 'avatar', ${address('avatar')}, 'locked', locked)
  FROM "SocialProfile" person WHERE person.id = ${raw(id)})`;

const listOf = (rows: Prisma.Sql): Prisma.Sql => sql`(SELECT coalesce(json_agg(one), '[]') FROM (${rows}) one)`;
const count = (rows: string): Prisma.Sql => raw(`(SELECT count(*)::int FROM ${rows})`);

const labelsWhere = (test: string): Prisma.Sql =>
  listOf(sql`SELECT name, count(*)::int AS count, coalesce(bool_or("authorId" = ${ME}), false) AS mine FROM "SocialTag"
    WHERE ${raw(test)} AND NOT "inText" GROUP BY name ORDER BY mine DESC, count DESC, name LIMIT 30`);

const POSTS = (ids: string[]): Prisma.Sql => sql`
  SELECT p.id, ${personAt('p."authorId"')} AS author, kind::text, content, html, "contentWarning", sensitive, visibility::text,
    "inReplyToId", mentions, url, ${iso('"publishedAt"')} AS "publishedAt", ${iso('"editedAt"')} AS "editedAt",
    ${listOf(sql`SELECT ${address('file')} AS url, alt FROM "SocialImage" WHERE "postId" = p.id ORDER BY position`)} AS images,
    ${labelsWhere('"postId" = p.id')} AS labels,
    json_build_object('replies', ${count('"SocialPost" reply WHERE reply."inReplyToId" = p.id')},
      'likes', ${count('"SocialLike" WHERE "postId" = p.id')}, 'boosts', ${count('"SocialBoost" WHERE "postId" = p.id')}) AS counts,
    EXISTS (SELECT FROM "SocialLike" WHERE "postId" = p.id AND "authorId" = ${ME} OFFSET 0) AS liked,
    EXISTS (SELECT FROM "SocialBoost" WHERE "postId" = p.id AND "authorId" = ${ME} OFFSET 0) AS boosted
  FROM unnest(${ids}::uuid[]) WITH ORDINALITY wanted (id, place),
    LATERAL (SELECT * FROM "SocialPost" WHERE id = wanted.id OFFSET 0) p
  ORDER BY place`;

/** Those that the viewer can see, in the order given. */
export async function postsWith(ids: string[]): Promise<PostView[]> {
  return ids.length > 0 ? db.$queryRaw<PostView[]>(POSTS([...new Set(ids)])) : [];
}

export const noSuchPost = (): ApiError => new ApiError('not_found', 'There is no such post.');

export async function postView(id: string): Promise<PostView> {
  const [post] = await postsWith([id]);
  if (!post) throw noSuchPost();
  return post;
}

export async function peopleWith(ids: string[]): Promise<Person[]> {
  const rows = await db.$queryRaw<{ person: Person | null }[]>`
    SELECT ${personAt('wanted.id')} AS person FROM unnest(${ids}::uuid[]) WITH ORDINALITY wanted (id, place) ORDER BY place`;
  return rows.flatMap(({ person }) => person ?? []);
}

export async function profileView({ id, topFriendIds }: { id: string; topFriendIds: string[] }): Promise<ProfileView> {
  const state = (follower: Prisma.Sql, followee: Prisma.Sql): Prisma.Sql =>
    sql`(SELECT nullif(state::text, 'rejected') FROM "SocialFollow" WHERE "followerId" = ${follower} AND "followeeId" = ${followee})`;
  const [profile] = await db.$queryRaw<ProfileView[]>`
    SELECT id, username, name, ${address('avatar')} AS avatar, locked, bio, ${address('header')} AS header, links, url,
      ${labelsWhere('"profileId" = p.id')} AS labels,
      json_build_object('posts', ${count('"SocialPost" WHERE "authorId" = p.id')},
        'followers', ${count(`"SocialFollow" WHERE "followeeId" = p.id AND state = 'accepted'`)},
        'following', ${count(`"SocialFollow" WHERE "followerId" = p.id AND state = 'accepted'`)}) AS counts,
      ${state(ME, raw('p.id'))} AS following, ${state(raw('p.id'), ME)} AS "followedBy",
      EXISTS (SELECT FROM "SocialBlock" WHERE "blockerId" = ${ME} AND "blockedId" = p.id) AS blocking,
      EXISTS (SELECT FROM "SocialMute" WHERE "profileId" = p.id) AS muting
    FROM "SocialProfile" p WHERE id = ${id}::uuid`;
  if (!profile) throw new ApiError('not_found', 'There is no such person.');
  return { ...profile, topFriends: await peopleWith(topFriendIds) };
}
