import type { Models, SocialModuleTypes } from '@/lib/api';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { RateLimit } from '@/lib/api/rate-limit';
import { transact, unwrap } from '@/lib/api/service-response';
import { asSystem, runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { MAX } from '../domain/limits.js';
import type { ProfileView } from '../schemas.js';
import { tell } from './activity-service.js';
import { announce } from './acts.js';
import { BlockService } from './block-service.js';
import { FollowService } from './follow-service.js';
import { MuteService } from './mute-service.js';
import { actorFor, isBlocked, ownProfile, profileNamed, type Profile } from './people.js';
import { profileView } from './views.js';

type Follow = SocialModuleTypes.Follow;
type Answer = Promise<ServiceResponse<ProfileView>>;

const follows = new RateLimit({ name: 'social-follow', max: 400, seconds: 3600 });

/** What two people do to each other takes turns, so that no follow slips past a block. */
function between(actor: ApiActor, username: string, work: (me: Profile, other: Profile) => Promise<void>): Answer {
  return transact(actor, async () => {
    const other = await profileNamed(username);
    const me = await ownProfile();
    if (other.id === me.id) throw new ApiError('invalid', 'That is you.');
    await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${[me.id, other.id].sort().join()}, 0))`;
    await work(me, other);
    return profileView(other);
  });
}

async function followOf(follower: Profile, followee: Profile): Promise<Follow | undefined> {
  return unwrap(await FollowService.list({ where: { followerId: follower.id, followeeId: followee.id } }))[0];
}

async function stopFollowing(me: Profile, other: Profile): Promise<void> {
  const follow = await followOf(me, other);
  if (!follow) return;
  unwrap(await FollowService.delete(follow.id));
  if (follow.state !== 'rejected') await announce(me, { kind: 'unfollowed', follow });
}

async function decide(me: Profile, follow: Follow, state: 'accepted' | 'rejected'): Promise<void> {
  await announce(me, { kind: state, follow: unwrap(await FollowService.update(follow.id, { state })) });
}

/** Each is the same done twice as done once. `more` is for fields that other modules add. */
export class RelationService {
  /** It waits for an answer if they are locked, or of another server. */
  public static follow(actor: ApiActor, username: string, more: Models['social.follow']['update'] = {}): Answer {
    return between(actor, username, async (me, other) => {
      if (await isBlocked(other.id)) throw new ApiError('forbidden', 'You cannot follow this person.');
      let follow = await followOf(me, other);
      if (follow && follow.state !== 'rejected') follow = unwrap(await FollowService.update(follow.id, more));
      else {
        await stopFollowing(me, other);
        if ((await db.socialFollow.count({ where: { followerId: me.id } })) >= MAX.following)
          throw new ApiError('conflict', `You can follow at most ${MAX.following} people.`);
        await follows.spend(me.id);
        follow = unwrap(await FollowService.create({ ...more, followerId: me.id, followeeId: other.id }));
        await announce(me, { kind: 'followed', follow });
        await tell(other.id, other.locked ? 'request' : 'follow', me);
      }
      // Another server that asks again may have missed the answer.
      if (!other.domain && (!other.locked || follow.state === 'accepted')) await decide(other, follow, 'accepted');
    });
  }

  public static unfollow(actor: ApiActor, username: string): Answer {
    return between(actor, username, stopFollowing);
  }

  public static accept(actor: ApiActor, username: string): Answer {
    return between(actor, username, async (me, other) => {
      const follow = await followOf(other, me);
      if (!follow || follow.state === 'rejected') throw new ApiError('not_found', 'They do not ask to follow you.');
      if (follow.state === 'accepted') return;
      await decide(me, follow, 'accepted');
      if (me.locked) await tell(other.id, 'accept', me);
    });
  }

  /** It also removes someone who follows already. */
  public static reject(actor: ApiActor, username: string): Answer {
    return between(actor, username, async (me, other) => {
      const follow = await followOf(other, me);
      if (follow && follow.state !== 'rejected') await decide(me, follow, 'rejected');
    });
  }

  /** Ends the follows both ways, and takes off the labels that they put on the caller. */
  public static block(actor: ApiActor, username: string, more: Models['social.block']['update'] = {}): Answer {
    return between(actor, username, async (me, other) => {
      const pair = { blockerId: me.id, blockedId: other.id };
      const [known] = unwrap(await BlockService.list({ where: pair }));
      if (known) return void unwrap(await BlockService.update(known.id, more));
      await stopFollowing(me, other);
      const theirs = await followOf(other, me);
      if (theirs && theirs.state !== 'rejected') await decide(me, theirs, 'rejected');
      await db.socialTag.deleteMany({ where: { authorId: other.id, inText: false } });
      await asSystem('neither stays among the other’s top friends', () =>
        db.socialProfile_topFriends.deleteMany({
          where: { sourceId: { in: [me.id, other.id] }, targetId: { in: [me.id, other.id] } },
        }),
      );
      await announce(me, { kind: 'blocked', block: unwrap(await BlockService.create({ ...more, ...pair })) });
    });
  }

  public static unblock(actor: ApiActor, username: string): Answer {
    return between(actor, username, async (me, other) => {
      for (const block of unwrap(await BlockService.list({ where: { blockerId: me.id, blockedId: other.id } }))) {
        unwrap(await BlockService.delete(block.id));
        await announce(me, { kind: 'unblocked', block });
      }
    });
  }

  public static mute(actor: ApiActor, username: string, wanted: boolean): Answer {
    return between(actor, username, async (_, { id: profileId }) => {
      const [known] = unwrap(await MuteService.list({ where: { profileId } }));
      if (wanted && !known) unwrap(await MuteService.create({ profileId }));
      if (!wanted && known) unwrap(await MuteService.delete(known.id));
    });
  }
}

/** For a profile that has been unlocked. */
export function acceptAll(me: Profile): Promise<void> {
  return runAs(actorFor(me.id), async () => {
    const where = { followeeId: me.id, state: 'pending' } as const;
    for (let page; (page = unwrap(await FollowService.list({ where }))).length > 0;)
      for (const follow of page) await decide(me, follow, 'accepted');
  });
}
