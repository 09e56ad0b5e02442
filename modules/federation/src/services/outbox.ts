import {
  Accept,
  Announce,
  Block,
  Delete,
  Follow,
  Like,
  PUBLIC_COLLECTION,
  Reject,
  Tombstone,
  Undo,
  Update,
  type Activity,
} from '@fedify/vocab';
import { preloadedContexts, type DocumentLoader } from '@fedify/vocab-runtime';
import { v7 as uuidv7 } from 'uuid';
import { jobs } from '@nexus/agent';
import { actorFor, canSee, handlesIn, keyOf, mentionsOf, PostingService, PostService, type Act } from '@modules/social';
import { unwrap } from '@/lib/api/service-response';
import { runAs } from '@/lib/core/context';
import { db, Prisma } from '@/lib/core/db';
import { transaction } from '@/lib/server';
import { activityUri, actorUri, postUri } from '../addresses.js';
import { documentText } from '../domain/documents.js';
import { actorNamed, profileWhere } from './actors.js';
import { ifPossible, orNothing } from './refusals.js';
import { lock, own } from './tables.js';
import { addresseesWith, audienceOf, personOf, uriOfPost, writingOf, type Addressee } from './vocabulary.js';

type Sender = Act['by'];
type ActOf<Kind extends Act['kind']> = Act & { kind: Kind };

interface Mailing {
  /** Of the acts on one subject only the last is delivered, so that a retry never undoes a later one. */
  subject: string;
  activity: Activity;
  inboxes: string[];
}

/** Only the contexts that Fedify carries. None is ever fetched. */
export const contextLoader: DocumentLoader = (url) =>
  Promise.resolve({ contextUrl: null, documentUrl: url, document: preloadedContexts[url] ?? { '@context': {} } });

const inboxesOf = (people: Addressee[]): string[] => people.flatMap(({ inbox }) => inbox ?? []);

async function inboxesWhere(test: Prisma.Sql): Promise<string[]> {
  const rows = await own(
    () => db.$queryRaw<{ inbox: string }[]>`
    SELECT DISTINCT coalesce("sharedInbox", inbox) AS inbox FROM "SocialProfile" WHERE inbox IS NOT NULL AND NOT (suspended OR "domainBlocked") AND ${test}`,
  );
  return rows.map(({ inbox }) => inbox);
}

const followersOf = ({ id }: Sender): Promise<string[]> =>
  inboxesWhere(
    Prisma.sql`id IN (SELECT "followerId" FROM "SocialFollow" WHERE "followeeId" = ${id}::uuid AND state = 'accepted')`,
  );

/** `actId` sorts by time, and becomes the stored activity's id. */
async function dispatch(actId: string, sender: Sender, { subject, activity, inboxes }: Mailing): Promise<number> {
  const body = documentText(await activity.toJsonLd({ contextLoader }));
  const orders = [...new Set(inboxes)].map((inbox) => ({
    payload: { activityId: actId, inbox },
    group: new URL(inbox).host,
  }));
  return transaction(async () => {
    await lock(subject);
    if (await own(() => db.federationActivity.count({ where: { subject, id: { gte: actId } } }))) return 0;
    const replaced = activity instanceof Delete ? [subject, `${subject} edit`] : [subject];
    await own(() => db.federationActivity.deleteMany({ where: { subject: { in: replaced } } }));
    await own(() => db.federationActivity.createMany({ data: { id: actId, subject, body, sender: sender.username } }));
    return (await runAs(null, () => jobs.enqueueMany('federation.deliver', orders))).length;
  });
}

async function written({ kind, postId, by }: ActOf<'posted' | 'edited'>): Promise<Mailing | undefined> {
  const found = await PostService.get(postId);
  if (!found.success) return undefined;
  let post = found.data;
  const strangers = handlesIn(post.content)
    .map(keyOf)
    .filter((key) => key.includes('@') && !mentionsOf(post).some(({ username }) => username.toLowerCase() === key));
  if (strangers.length > 0) {
    // A server that is away fails the job, to be tried again, only where the post is for nobody else.
    const settle = post.visibility === 'direct' && mentionsOf(post).length === 0 ? orNothing : ifPossible;
    await Promise.all(strangers.map((handle) => settle(actorNamed(handle))));
    post = unwrap(await PostingService.mentionAgain(actorFor(by.id), postId));
  }
  const inboxes = post.visibility === 'direct' ? [] : await followersOf(by);
  for (const { id, inbox } of await addresseesWith(mentionsOf(post).map((one) => one.id)))
    if (inbox && (await canSee(id, postId))) inboxes.push(inbox);
  return {
    subject: kind === 'posted' ? postId : `${postId} edit`,
    activity: await writingOf(post, by.username, kind),
    inboxes,
  };
}

async function deleted({ post, by }: ActOf<'deleted'>): Promise<Mailing> {
  const [named, id] = [await addresseesWith(mentionsOf(post).map((one) => one.id)), new URL(postUri(post.id))];
  const values = {
    actor: new URL(actorUri(by.username)),
    object: new Tombstone({ id }),
    ...audienceOf(by.username, post.visibility, named),
  };
  const inboxes = [...(post.visibility === 'direct' ? [] : await followersOf(by)), ...inboxesOf(named)];
  return { subject: post.id, activity: new Delete({ ...values, id: new URL('#delete', id) }), inboxes };
}

const undone = (activity: Activity): Undo =>
  new Undo({
    id: new URL(`${activity.id?.href}/undo`),
    actor: activity.actorId,
    object: activity,
    tos: activity.toIds,
    ccs: activity.ccIds,
  });

const authored = ({ username }: Sender, kind: string, id: string): { id: URL; actor: URL } => ({
  id: new URL(activityUri(username, kind, id)),
  actor: new URL(actorUri(username)),
});

async function reacted({
  kind,
  reaction: { id, postId },
  by,
}: ActOf<'liked' | 'unliked' | 'boosted' | 'unboosted'>): Promise<Mailing | undefined> {
  const [object, post] = [
    await uriOfPost(postId),
    await own(() => db.socialPost.findFirst({ where: { id: postId }, select: { authorId: true } })),
  ];
  if (!object || !post) return undefined;
  const [author, isLike] = [await addresseesWith([post.authorId]), kind.endsWith('liked')];
  const activity = isLike
    ? new Like({ ...authored(by, 'likes', id), object })
    : new Announce({ ...authored(by, 'boosts', id), object, ...audienceOf(by.username, 'public', author) });
  return {
    subject: `${isLike ? 'like' : 'boost'} ${by.id} ${postId}`,
    activity: kind.startsWith('un') ? undone(activity) : activity,
    inboxes: [...inboxesOf(author), ...(isLike ? [] : await followersOf(by))],
  };
}

async function toPerson(
  by: Sender,
  otherId: string,
  topic: string,
  make: (other: URL) => Activity,
): Promise<Mailing | undefined> {
  const { uri, inbox } = (await profileWhere({ id: otherId })) ?? {};
  return uri && inbox
    ? { subject: `${topic} ${by.id} ${otherId}`, activity: make(new URL(uri)), inboxes: [inbox] }
    : undefined;
}

type Request = { uri: string | null; followerId: string };

function answered(
  kind: 'accepted' | 'rejected',
  by: Sender,
  { uri, followerId }: Request,
  actId: string,
): Promise<Mailing | undefined> {
  return toPerson(by, followerId, 'answer', (to) => {
    const object = new Follow({ id: uri ? new URL(uri) : null, actor: to, object: new URL(actorUri(by.username)) });
    return new (kind === 'accepted' ? Accept : Reject)({ ...authored(by, 'answers', actId), object, to });
  });
}

async function aboutPerson({ kind, id, by }: ActOf<'changedProfile' | 'left'>): Promise<Mailing | undefined> {
  const [subject, values] = [`profile ${by.id}`, { ...authored(by, 'changes', id), to: PUBLIC_COLLECTION }];
  // Their followers have gone with them, so every server that is known is told.
  if (kind === 'left')
    return {
      subject,
      activity: new Delete({ ...values, object: values.actor }),
      inboxes: await inboxesWhere(Prisma.sql`true`),
    };
  const profile = await profileWhere({ id: by.id });
  const followed = await inboxesWhere(
    Prisma.sql`id IN (SELECT "followeeId" FROM "SocialFollow" WHERE "followerId" = ${by.id}::uuid)`,
  );
  return (
    profile && {
      subject,
      activity: new Update({ ...values, object: await personOf(profile) }),
      inboxes: [...(await followersOf(by)), ...followed],
    }
  );
}

function mailingFor(act: Act): Promise<Mailing | undefined> {
  const { kind, by } = act;
  const orUndone = (activity: Activity): Activity => (kind.startsWith('un') ? undone(activity) : activity);
  if ('postId' in act) return written(act);
  if ('post' in act) return deleted(act);
  if ('reaction' in act) return reacted(act);
  if ('block' in act)
    return toPerson(by, act.block.blockedId, 'block', (to) =>
      orUndone(new Block({ ...authored(by, 'blocks', act.block.id), object: to, to })),
    );
  if (!('follow' in act)) return aboutPerson(act);
  if (act.kind === 'accepted' || act.kind === 'rejected') return answered(act.kind, by, act.follow, act.id);
  return toPerson(by, act.follow.followeeId, 'follow', (to) =>
    orUndone(new Follow({ ...authored(by, 'follows', act.follow.id), object: to, to })),
  );
}

/** Queues one delivery for each inbox that is to hear of it, and says how many. */
export async function publish(act: Act): Promise<number> {
  const mailing = await runAs(actorFor(act.by.id), () => mailingFor(act));
  return mailing ? dispatch(act.id, act.by, mailing) : 0;
}

/** For a request that never became a row. */
export async function rejectFollow(by: Sender, request: Request): Promise<void> {
  const actId = uuidv7();
  const mailing = await answered('rejected', by, request, actId);
  if (mailing) await dispatch(actId, by, mailing);
}
