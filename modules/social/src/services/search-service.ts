import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { db } from '@/lib/core/db';
import { distinctTerms, lexemesOf, termsIn } from '@/lib/i18n/text';
import { PAGE } from '../domain/limits.js';
import { clip } from '../domain/text.js';
import type { Found, HotTags } from '../schemas.js';
import { notMuted } from './feed-service.js';
import { keyOf, lookUp } from './people.js';
import { ME, peopleWith, postsWith } from './views.js';

const WEEK_MS = 7 * 86_400_000;

/** The value of a `words` field. */
export const wordsFor = (text: string): string => clip([...lexemesOf(text)].join(' '), 100_000).trim();

async function peopleFor(key: string, prefixes: string[]): Promise<string[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "SocialProfile" WHERE key = ${key} OR ' ' || words LIKE ALL (${prefixes.map((prefix) => `% ${prefix}%`)}::text[])
    ORDER BY key = ${key} DESC, domain IS NOT NULL, length(key), key LIMIT ${PAGE}`;
  return rows.map(({ id }) => id);
}

async function postsFor(prefixes: string[]): Promise<string[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM social_matching(${prefixes.map((prefix) => `'${prefix}':*`).join('&')}::tsquery) WITH ORDINALITY found (id, place)
    WHERE (SELECT (visibility <> 'unlisted' OR "authorId" = ${ME}) AND ${notMuted('"authorId"')} FROM "SocialPost" WHERE id = found.id)
    ORDER BY place LIMIT ${PAGE}`;
  return rows.map(({ id }) => id);
}

export class SearchService {
  /** People and posts that have every word, the newest posts first. A whole handle or an address is looked up. */
  public static search(actor: ApiActor | null, q: string): Promise<ServiceResponse<Found>> {
    return respond(actor, async () => {
      const key = keyOf(q);
      const prefixes = distinctTerms(termsIn(key)).flatMap((term) => term.prefixes);
      if (prefixes.length === 0) return ok({ people: [], posts: [] });
      const isUnknownHandle = /^[^\s@]+@[^\s@]+$/.test(key) && (await db.socialProfile.count({ where: { key } })) === 0;
      const isAddress = /^https?:\/\/\S+$/.test(q);
      const { profileId, postId } = isAddress || isUnknownHandle ? await lookUp(isAddress ? q : key) : {};
      return ok({
        people: await peopleWith(profileId ? [profileId] : await peopleFor(key, prefixes)),
        posts: await postsWith(postId ? [postId] : await postsFor(prefixes)),
      });
    });
  }

  /** By how many people used each on public posts, of the last week's newest 2,000 uses. */
  public static hotTags(actor: ApiActor | null): Promise<ServiceResponse<HotTags>> {
    return respond(actor, async () =>
      ok(
        await db.$queryRaw<HotTags>`
          SELECT name, count(DISTINCT "authorId")::int AS people FROM (
            SELECT name, "authorId", "postId" FROM "SocialTag" WHERE "createdAt" > ${new Date(clock.now().getTime() - WEEK_MS)}
            ORDER BY "createdAt" DESC LIMIT 2000) tag
          WHERE (SELECT visibility = 'public' FROM "SocialPost" WHERE id = tag."postId")
          GROUP BY name ORDER BY people DESC, count(*) DESC, name LIMIT 10`,
      ),
    );
  }
}
