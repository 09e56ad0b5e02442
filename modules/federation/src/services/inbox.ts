import {
  actorFor,
  PostingService,
  ProfileService,
  ReactionService,
  RelationService,
  type Profile,
} from '@modules/social';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { unwrap } from '@/lib/api/service-response';
import { runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { transaction } from '@/lib/server';
import { isOwn, ownFollowId, ownUsername } from '../addresses.js';
import { activitySchema, idOf, noteSchema, PUBLIC, sameOrigin, type Activity } from '../domain/documents.js';
import { fetchActor, profileWhere } from './actors.js';
import { fetchDocument } from './network.js';
import { asNote, concernsUs, fetchParent, isFollowed, knownPost, postAt, storeNote } from './notes.js';
import { rejectFollow } from './outbox.js';
import { orNothing } from './refusals.js';
import { addReceipt, hasReceipt, lock } from './tables.js';

/** Each runs as the sender, so the ordinary policies keep it to what is theirs. */
type Handler = (activity: Activity, sender: Profile, as: ApiActor) => Promise<unknown>;

/** Longer than servers go on retrying. */
const RECEIPT_DAYS = { activity: 7, deletion: 366 };

const embedded = ({ object }: Activity): Activity | undefined => activitySchema.safeParse(object).data;

/** Applies an activity unless it has been applied, or undone, before. */
function once({ id }: Activity, sender: Profile, work: () => Promise<ServiceResponse<unknown>>): Promise<void> {
  return transaction(async () => {
    await lock(sender.id);
    if (!id || (await addReceipt(sender.id, id, RECEIPT_DAYS.activity))) unwrap(await work());
  });
}

const write: Handler = async (activity, sender) => {
  const uri = idOf(activity.object);
  if (uri && uri === sender.uri) return activity.type === 'Update' && fetchActor(uri);
  if (!uri || !sameOrigin(uri, sender.uri ?? '')) return undefined;
  const given =
    typeof activity.object === 'string' ? asNote(await fetchDocument(uri)) : noteSchema.safeParse(activity.object).data;
  if (!given || !((await knownPost(given.id)) ?? (await concernsUs(given, sender)))) return undefined;
  const { to, cc } = given.to.length + given.cc.length > 0 ? given : activity;
  const updated = given.updated ?? (activity.type === 'Update' ? (activity.updated ?? activity.published) : undefined);
  await fetchParent(given);
  return storeNote(sender, { ...given, to, cc, updated });
};

const remove: Handler = ({ object }, sender, as) =>
  transaction(async () => {
    const uri = idOf(object);
    await lock(sender.id);
    if (uri === sender.uri) return unwrap(await ProfileService.delete(sender.id));
    if (uri) await addReceipt(sender.id, `deleted ${uri}`, RECEIPT_DAYS.deletion);
    const post = await knownPost(uri);
    return post && unwrap(await PostingService.delete(as, post.id));
  });

const like: Handler = async (activity, sender, as) => {
  const post = await knownPost(idOf(activity.object));
  return post && once(activity, sender, () => ReactionService.give(as, 'like', post.id, { uri: activity.id }));
};

const boost: Handler = async (activity, sender, as) => {
  const [uri, audience] = [idOf(activity.object), [...activity.to, ...activity.cc]];
  // One for followers alone would show to everyone here.
  if (!uri || (audience.length > 0 && !audience.includes(PUBLIC))) return undefined;
  const postId = (await isFollowed(sender)) ? await postAt(uri) : (await knownPost(uri))?.id;
  return postId && once(activity, sender, () => ReactionService.give(as, 'boost', postId, { uri: activity.id }));
};

const follow: Handler = async (activity, sender, as) => {
  const followee = await profileWhere({ key: ownUsername(idOf(activity.object))?.toLowerCase() ?? '' });
  if (!followee) return;
  const following = once(activity, sender, () => RelationService.follow(as, followee.username, { uri: activity.id }));
  if (!(await orNothing(following.then(() => true))))
    await rejectFollow(followee, { uri: activity.id ?? null, followerId: sender.id });
};

const block: Handler = async (activity, sender, as) => {
  const username = ownUsername(idOf(activity.object));
  return username && once(activity, sender, () => RelationService.block(as, username, { uri: activity.id }));
};

const answer: Handler = async (activity, sender, as) => {
  const [uri, inner] = [idOf(activity.object), embedded(activity)];
  const id = ownFollowId(uri);
  // Some servers give the Follow an id of their own, or none.
  const key = inner?.type === 'Follow' && !(uri && isOwn(uri)) ? ownUsername(inner.actor)?.toLowerCase() : undefined;
  const where = { followeeId: sender.id, ...(id ? { id } : { follower: { key: key ?? '' } }) };
  const found = await db.socialFollow.findFirst({ where, select: { follower: { select: { username: true } } } });
  return (
    found &&
    unwrap(await RelationService[activity.type === 'Accept' ? 'accept' : 'reject'](as, found.follower.username))
  );
};

/** What the sender did under this id, as its type and its target: a post's id, or a username. */
async function deedAt(uri: string, { id }: Profile): Promise<[string, string] | undefined> {
  const username = { select: { username: true } };
  const reaction = { where: { uri, authorId: id }, select: { postId: true } };
  const targets = {
    Like: (await db.socialLike.findFirst(reaction))?.postId,
    Announce: (await db.socialBoost.findFirst(reaction))?.postId,
    Follow: (await db.socialFollow.findFirst({ where: { uri, followerId: id }, select: { followee: username } }))
      ?.followee.username,
    Block: (await db.socialBlock.findFirst({ where: { uri, blockerId: id }, select: { blocked: username } }))?.blocked
      .username,
  };
  return Object.entries(targets).find((entry): entry is [string, string] => entry[1] !== undefined);
}

async function deedIn(inner: Activity | undefined): Promise<[string, string] | undefined> {
  const uri = idOf(inner?.object);
  const target = inner?.type === 'Follow' || inner?.type === 'Block' ? ownUsername(uri) : (await knownPost(uri))?.id;
  return inner && target ? [inner.type, target] : undefined;
}

const undo: Handler = (activity, sender, as) =>
  once(activity, sender, async () => {
    const [uri, inner] = [idOf(activity.object), embedded(activity)];
    // One that was seen and is no longer on record has been replaced by a later one, which stays.
    const isReplaced = uri !== undefined && (await hasReceipt(sender.id, uri));
    const isOwnDeed = !isReplaced && (inner?.actor ?? sender.uri) === sender.uri;
    const [type, target = ''] =
      (uri ? await deedAt(uri, sender) : undefined) ?? (isOwnDeed ? await deedIn(inner) : undefined) ?? [];
    if (uri) await addReceipt(sender.id, uri, RECEIPT_DAYS.activity);
    if (type === 'Follow') return RelationService.unfollow(as, target);
    if (type === 'Block') return RelationService.unblock(as, target);
    if (type === 'Like' || type === 'Announce')
      return ReactionService.take(as, type === 'Like' ? 'like' : 'boost', target);
    return { success: true, data: null };
  });

const HANDLERS = new Map(
  Object.entries({
    Create: write,
    Update: write,
    Delete: remove,
    Like: like,
    Announce: boost,
    Follow: follow,
    Accept: answer,
    Reject: answer,
    Block: block,
    Undo: undo,
  }),
);

export const isUnderstood = ({ type }: Activity): boolean => HANDLERS.has(type);

/** `sender` has signed it. What they may not do is passed over; a passing fault is thrown, so that they send it again. */
export async function receive(activity: Activity, sender: Profile): Promise<void> {
  const as = actorFor(sender.id);
  await orNothing(runAs(as, () => HANDLERS.get(activity.type)?.(activity, sender, as)));
}
