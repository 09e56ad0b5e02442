import { beforeAll, describe, expect, it } from 'vitest';
import { useApp } from '@tests/kit';
import { listen } from '@tests/kit/events';
import { personOn, visitorOn } from '../../social/tests/people.js';
import { federating, fetchActivity, usePeer } from './peer.js';

const app = useApp(federating);
const peer = usePeer();

const ALL = ['public', 'unlisted', 'followers', 'direct'];
const SEES = {
  anonymous: ['public', 'unlisted'],
  stranger: ['public', 'unlisted'],
  pending: ['public', 'unlisted'],
  follower: ['public', 'unlisted', 'followers'],
  mentioned: ALL,
  blocked: [],
};

// Each kind of viewer is here twice: on this server, and on another. Both blocked ones were mentioned, and had followed.
const [local, remote, posts] = [{}, {}, {}];
let author, root, site;

beforeAll(async () => {
  site = app.url.replace('localhost', '127.0.0.1');
  author = await personOn(app, { locked: true });
  root = await (await personOn(app)).write('Root');
  for (const kind of Object.keys(SEES).slice(1)) {
    [local[kind], remote[kind]] = [await personOn(app), peer.actor()];
    await author.read(`/profiles/${remote[kind].username}`);
    if (kind === 'stranger' || kind === 'mentioned') continue;
    await local[kind].to(author, 'follow');
    await remote[kind].send(`${site}/inbox`, remote[kind].activity('Follow', `${site}/users/${author.username}`));
    for (const one of kind === 'pending' ? [] : [local[kind], remote[kind]]) await author.to(one, 'accept');
  }
  local.anonymous = visitorOn(app);
  remote.anonymous = { get: fetchActivity };
  const named = [local.mentioned, remote.mentioned, local.blocked, remote.blocked]
    .map(({ username }) => `@${username}`)
    .join(' ');
  for (const visibility of ALL) {
    const images = [{ file: await author.picture() }];
    posts[visibility] = await author.write(`needle${visibility} #topic ${named}`, {
      visibility,
      images,
      inReplyToId: root.id,
    });
    await local.blocked.call('POST', '/bookmarks', { postId: posts[visibility].id });
  }
  for (const one of [local.blocked, remote.blocked]) await author.to(one, 'block');
});

const shownIn = (answer) => ALL.filter((visibility) => JSON.stringify(answer).includes(`needle${visibility}`));

async function those(test) {
  const passed = [];
  for (const visibility of ALL) if (await test(posts[visibility])) passed.push(visibility);
  return passed;
}

const text =
  (path) =>
  async ({ client }) =>
    shownIn((await client.get(path())).text);
const isSignedIn = (kind) => kind !== 'anonymous';

/** Each path: what it shows someone, and which of the posts that they may see it is meant to list. */
const PATHS = {
  'the post': [(who) => those(async ({ id }) => (await who.status('GET', `/posts/${id}`)) === 200)],
  'several posts': [text(() => `/api/social/posts?ids=${ALL.map((one) => posts[one].id).join('&ids=')}`)],
  'the author’s feed': [text(() => `/api/social/profiles/${author.username}/posts`)],
  'the thread': [text(() => `/api/social/posts/${root.id}/thread`)],
  'the home feed': [text(() => '/api/social/feeds/home'), (kind) => kind === 'follower'],
  'the public feed': [text(() => '/api/social/feeds/public'), (_, visibility) => visibility === 'public'],
  'the tag’s feed': [text(() => '/api/social/feeds/tags/topic'), (_, visibility) => visibility !== 'unlisted'],
  search: [text(() => '/api/social/search?q=needle'), (_, visibility) => visibility !== 'unlisted'],
  notifications: [text(() => '/api/social/notifications'), (kind) => kind === 'mentioned'],
  'the bell': [text(() => '/api/notifications/notifications'), () => false],
  'the export': [text(() => '/api/user/account/export'), () => false],
  media: [({ client }) => those(async ({ images }) => (await client.get(images[0].url)).status === 200)],
  liking: [(who) => those(async ({ id }) => (await who.status('POST', `/posts/${id}/like`)) === 200), isSignedIn],
  bookmarks: [
    async (who) => {
      for (const { id } of Object.values(posts)) await who.status('POST', '/bookmarks', { postId: id });
      return shownIn((await who.client.get('/api/social/feeds/bookmarks')).text);
    },
    isSignedIn,
  ],
  MCP: [
    async ({ client }) => {
      const params = { name: 'social_get_thread', arguments: { id: root.id } };
      return shownIn(
        (
          await client
            .with({ accept: 'application/json, text/event-stream' })
            .post('/api/mcp', { jsonrpc: '2.0', id: 1, method: 'tools/call', params })
        ).text,
      );
    },
    isSignedIn,
  ],
  'the ActivityPub object': [
    (_, other) => those(async ({ id }) => (await other.get(`${site}/posts/${id}`)).status === 200),
  ],
  'the ActivityPub outbox': [
    async (_, other) =>
      shownIn((await other.get((await other.get(`${site}/users/${author.username}/outbox`)).body.first)).text),
  ],
};

describe.each(Object.entries(SEES))('someone who is %s', (kind, sees) => {
  it.each(Object.entries(PATHS))(
    'gets through %s only what is theirs to see',
    async (_, [read, lists = () => true]) => {
      expect(await read(local[kind], remote[kind])).toEqual(
        sees.filter((visibility) => lists(kind, visibility) === true),
      );
    },
  );

  it('counts only those', async () => {
    const { counts } = await local[kind].read(`/profiles/${author.username}`);
    const { totalItems } = (await remote[kind].get(`${site}/users/${author.username}/outbox`)).body;
    expect([counts.posts, (await local[kind].read(`/posts/${root.id}`)).counts.replies, totalItems]).toEqual(
      Array(3).fill(sees.length),
    );
  });
});

it.each(ALL)('tells live streams of a change to a %s post only if they may see it', async (visibility) => {
  const kinds = Object.keys(SEES).filter(isSignedIn);
  await using all = new AsyncDisposableStack();
  const streams = [];
  for (const kind of kinds)
    streams.push(
      all.use(await listen({ url: site, headers: local[kind].client.headers }, 'social.post,social.profile')),
    );
  await author.call('PATCH', `/posts/${posts[visibility].id}`, { sensitive: true });
  // Everyone hears of this, and after the post.
  await author.call('PATCH', '/me', { bio: visibility });
  for (const { heard } of streams) await expect.poll(heard).toContain('social.profile');
  expect(kinds.filter((_, at) => streams[at].heard().includes('social.post'))).toEqual(
    kinds.filter((kind) => SEES[kind].includes(visibility)),
  );
});

it('gives the author all of them, in their export too', async () => {
  expect(await PATHS['the export'][0](author)).toEqual(ALL);
});
