import { createFederation, MemoryKvStore, type Federation, type PageItems } from '@fedify/fedify';
import { Note } from '@fedify/vocab';
import { PostService, ProfileService, type Profile } from '@modules/social';
import { unwrap } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { db } from '@/lib/core/db';
import { actorUri, SERVER_ACTOR } from '../addresses.js';
import { federatingProduct, site } from '../settings.js';
import { contextLoader } from './outbox.js';
import { own } from './tables.js';
import { noteOf, personOf, serverActor, writingOf } from './vocabulary.js';

// Everything here is read as whoever signed the request, so the policies decide what they get.

const PAGE = 20;

async function localProfile(where: { key: string } | { id: string }): Promise<Profile | undefined> {
  return unwrap(await ProfileService.list({ where: { ...where, domain: null } }))[0];
}

const named = (username: string): Promise<Profile | undefined> =>
  localProfile({ key: username.toLowerCase().slice(0, 100) });

async function outbox(
  username: string,
  cursor: string | null,
): Promise<PageItems<Awaited<ReturnType<typeof writingOf>>> | null> {
  const author = await named(username);
  const page =
    author &&
    (await PostService.list({
      where: { authorId: author.id },
      orderBy: 'publishedAt:desc',
      take: PAGE,
      cursor: cursor && cursor !== 'start' ? cursor : undefined,
    }));
  if (!page?.success) return null;
  return {
    items: await Promise.all(page.data.map((post) => writingOf(post, author?.username ?? ''))),
    nextCursor: page.meta.nextCursor,
  };
}

type Side = 'follower' | 'followee';
const followsOf = (side: Side, username: string): { state: 'accepted' } => ({
  state: 'accepted',
  [side === 'follower' ? 'followee' : 'follower']: { key: username.toLowerCase(), domain: null },
  [side]: { suspended: false },
});

async function people(
  side: Side,
  username: string,
  cursor: string | null,
): Promise<{ items: URL[]; nextCursor: string | null } | null> {
  if (!/^\d{0,7}$/.test(cursor ?? '') || !(await named(username))) return null;
  const [skip, who] = [Number(cursor), { select: { uri: true, username: true } }];
  const rows = await db.socialFollow.findMany({
    where: followsOf(side, username),
    orderBy: { id: 'desc' },
    skip,
    take: PAGE,
    select: { follower: who, followee: who },
  });
  return {
    items: rows.map((row) => new URL(row[side].uri ?? actorUri(row[side].username))),
    nextCursor: rows.length === PAGE ? String(skip + PAGE) : null,
  };
}

function build(): Federation<undefined> {
  // Fedify stores things only when it receives or sends, and both go through our own guard and queue instead.
  const loaders = { documentLoaderFactory: () => contextLoader, contextLoaderFactory: () => contextLoader };
  const federation = createFederation<undefined>({ kv: new MemoryKvStore(), origin: site(), ...loaders });
  federation
    .setActorDispatcher('/users/{identifier}', async (_, username) => {
      const profile = await named(username);
      return username === SERVER_ACTOR ? serverActor() : profile ? personOf(profile) : null;
    })
    .mapHandle(async (_, username) =>
      username === SERVER_ACTOR ? username : ((await named(username))?.username ?? null),
    );
  federation.setObjectDispatcher(Note, '/posts/{id}', async (_, { id }) => {
    const post = await PostService.get(id);
    const author = post.success ? await localProfile({ id: post.data.authorId }) : undefined;
    return post.success && author ? noteOf(post.data, author.username) : null;
  });
  federation
    .setOutboxDispatcher('/users/{identifier}/outbox', (_, username, cursor) => outbox(username, cursor))
    .setCounter((_, username) =>
      db.socialPost.count({ where: { author: { key: username.toLowerCase(), domain: null } } }),
    )
    .setFirstCursor(async (_, username) => ((await named(username)) ? 'start' : null));
  federation
    .setFollowersDispatcher('/users/{identifier}/followers', async (_, username, cursor) => {
      const page = await people('follower', username, cursor);
      return page && { ...page, items: page.items.map((id) => ({ id, inboxId: null })) };
    })
    .setCounter((_, username) => db.socialFollow.count({ where: followsOf('follower', username) }))
    .setFirstCursor(async (_, username) => ((await named(username)) ? '0' : null));
  federation
    .setFollowingDispatcher('/users/{identifier}/following', (_, username, cursor) =>
      people('followee', username, cursor),
    )
    .setCounter((_, username) => db.socialFollow.count({ where: followsOf('followee', username) }))
    .setFirstCursor(async (_, username) => ((await named(username)) ? '0' : null));
  // Only so that it knows the addresses. What comes to them is taken in serving.ts.
  federation.setInboxListeners('/users/{identifier}/inbox', '/inbox');
  // What an inbox holds is not shown to anyone.
  federation.setInboxDispatcher('/users/{identifier}/inbox', async (_, username) =>
    (await named(username)) ? { items: [] } : null,
  );
  federation.setNodeInfoDispatcher('/nodeinfo/2.1', async () => ({
    software: { name: 'nexus', version: '0.1.0' },
    protocols: ['activitypub'],
    usage: {
      users: { total: await own(() => db.socialProfile.count({ where: { domain: null } })) },
      localPosts: await localPosts(),
      localComments: 0,
    },
    metadata: { nodeName: federatingProduct()?.name ?? '' },
  }));
  return federation;
}

let counted = { at: -Infinity, posts: 0 };

/** Anyone can ask, and counting takes a while, so it is done once in an hour. */
async function localPosts(): Promise<number> {
  if (clock.now().getTime() - counted.at > 3_600_000) {
    counted = { ...counted, at: clock.now().getTime() };
    counted.posts = await own(() => db.socialPost.count({ where: { uri: null } }));
  }
  return counted.posts;
}

let built: Federation<undefined> | undefined;

/** Actors, posts, collections, WebFinger and NodeInfo. */
export function serveDocument(request: Request): Promise<Response> {
  return (built ??= build()).fetch(request, { contextData: undefined });
}
