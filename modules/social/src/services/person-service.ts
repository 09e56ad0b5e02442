import { isPicture } from '@modules/files';
import type { Models, StoredFile } from '@/lib/api';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond, transact, unwrap } from '@/lib/api/service-response';
import { asSystem } from '@/lib/core/context';
import { db, Prisma } from '@/lib/core/db';
import { ApiError, invalidFields } from '@/lib/core/errors';
import type { Me, People, Person, ProfileView, Window } from '../schemas.js';
import { settings } from '../settings.js';
import { announce } from './acts.js';
import { pageOf } from './pagination.js';
import { isBlocked, ownProfile, profileNamed } from './people.js';
import { ProfileService } from './profile-service.js';
import { acceptAll } from './relation-service.js';
import { ME, personAt, profileView } from './views.js';

const { sql, raw } = Prisma;

type Changes = Pick<Models['social.profile']['update'], 'name' | 'bio' | 'links' | 'locked'> & {
  avatar?: StoredFile | null | undefined;
  header?: StoredFile | null | undefined;
  topFriends?: string[] | undefined;
};

const follows = (shown: string, own: string, id: Prisma.Sql, state: string): Prisma.Sql =>
  sql`SELECT "createdAt" AS at, id, ${raw(shown)} AS other FROM "SocialFollow" WHERE ${raw(own)} = ${id} AND state = ${raw(`'${state}'`)}`;

const OWN_LISTS = {
  requests: follows('"followerId"', '"followeeId"', ME, 'pending'),
  blocks: sql`SELECT "createdAt" AS at, id, "blockedId" AS other FROM "SocialBlock" WHERE "blockerId" = ${ME}`,
  mutes: sql`SELECT "createdAt" AS at, id, "profileId" AS other FROM "SocialMute"`,
};

function listOf(window: Window, rows: Prisma.Sql): Promise<ServiceResponse<People>> {
  return pageOf<{ person: Person | null }, People[number]>(
    window,
    sql`SELECT at, id, ${personAt('other')} AS person FROM (${rows}) listed`,
    (page) => page.flatMap(({ person, cursor }) => (person ? { ...person, cursor } : [])),
  );
}

async function friendIds(usernames: string[], ownId: string): Promise<string[]> {
  const ids = new Set<string>();
  for (const username of usernames) {
    const friend = await profileNamed(username).catch((error: unknown) => {
      throw error instanceof ApiError && error.code === 'not_found'
        ? invalidFields({ topFriends: `Nobody is called ${username}.` })
        : error;
    });
    if (friend.id === ownId || (await isBlocked(friend.id)))
      throw invalidFields({ topFriends: `${username} cannot be one of them.` });
    ids.add(friend.id);
  }
  return [...ids];
}

export class PersonService {
  public static create(
    actor: ApiActor,
    { username, ...given }: Pick<Changes, 'name' | 'bio' | 'locked'> & { username: string },
  ): Promise<ServiceResponse<ProfileView>> {
    return transact(actor, async () => {
      const [id, key] = [actor.userId, username.toLowerCase()];
      if (!id) throw new ApiError('forbidden', 'Only a person can have a profile.');
      if (await db.socialProfile.count({ where: { id } }))
        throw new ApiError('conflict', 'You have a profile already.');
      const isTaken = await asSystem(
        'a hidden or former profile keeps its name',
        async () =>
          (await db.socialProfile.count({ where: { key } })) + (await db.socialRetiredName.count({ where: { key } })),
      );
      if (isTaken) throw new ApiError('duplicate', 'That username is taken.', { username: 'That username is taken.' });
      return profileView(unwrap(await ProfileService.create({ ...given, id, userId: id, username, key })));
    });
  }

  public static me(actor: ApiActor): Promise<ServiceResponse<Me>> {
    return respond(actor, async () => {
      const [own] = actor.userId ? unwrap(await ProfileService.list({ where: { id: actor.userId } })) : [];
      return ok({ profile: own ? await profileView(own) : null, thoughtLength: settings().SOCIAL_THOUGHT_LENGTH });
    });
  }

  public static change(actor: ApiActor, { topFriends, ...given }: Changes): Promise<ServiceResponse<ProfileView>> {
    return transact(actor, async () => {
      const { id, locked } = await ownProfile();
      for (const key of ['avatar', 'header'] as const)
        if (given[key] && !isPicture(given[key])) throw invalidFields({ [key]: 'Use PNG, JPEG, GIF, WebP or AVIF.' });
      const me = unwrap(
        await ProfileService.update(id, { ...given, topFriendIds: topFriends && (await friendIds(topFriends, id)) }),
      );
      if (locked && !me.locked) await acceptAll(me);
      await announce(me, { kind: 'changedProfile' });
      return profileView(me);
    });
  }

  public static get(actor: ApiActor | null, username: string): Promise<ServiceResponse<ProfileView>> {
    return respond(actor, async () => ok(await profileView(await profileNamed(username))));
  }

  public static follows(
    actor: ApiActor | null,
    side: 'followers' | 'following',
    { username, ...window }: Window & { username: string },
  ): Promise<ServiceResponse<People>> {
    return respond(actor, async () => {
      const [shown, own] = side === 'followers' ? ['"followerId"', '"followeeId"'] : ['"followeeId"', '"followerId"'];
      return listOf(window, follows(shown, own, sql`${(await profileNamed(username)).id}::uuid`, 'accepted'));
    });
  }

  public static own(actor: ApiActor, list: keyof typeof OWN_LISTS, window: Window): Promise<ServiceResponse<People>> {
    return respond(actor, () => listOf(window, OWN_LISTS[list]));
  }
}
