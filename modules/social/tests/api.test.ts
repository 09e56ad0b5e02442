import { describe, expect, it, onTestFinished } from 'vitest';
import { onProduct, useApp } from '@tests/kit';
import { personOn, socialOf, visitorOn } from './people.js';
import { clock } from '@/lib/core/clock';

const app = useApp();
const people = (count: number) => Promise.all(Array.from({ length: count }, () => personOn(app)));
const names = (rows) => rows.map(({ username }) => username);
const bell = async ({ client }) =>
  (await client.get('/api/notifications/notifications?orderBy=createdAt')).body.data.map(({ title }) => title);

describe('a profile', () => {
  it('is needed to write, and has a name of its own', async () => {
    const [ada, newcomer] = [await personOn(app), socialOf(await onProduct(app, 'arcnexus', 'user'))];
    expect(await newcomer.status('POST', '/posts', { content: 'Hi' })).toBe(403);
    const create = (who, username) => who.status('POST', '/profiles', { username });
    expect([
      await create(newcomer, ada.username.toUpperCase()),
      await create(newcomer, 'a b'),
      await create(newcomer, 'a@b'),
      await create(ada, 'second'),
    ]).toEqual([409, 400, 400, 409]);
    expect((await app.client.get('/api/social/feeds/public')).status).toBe(404);
  });

  it('has pictures, links and up to eight top friends in order', async () => {
    const [ada, bob, cy] = await people(3);
    const links = [{ label: 'Blog', url: 'https://example.org/' }];
    await ada.call('PATCH', '/me', {
      bio: 'Hi',
      avatar: await ada.picture(),
      links,
      topFriends: [`@${cy.username}`, bob.username],
    });
    const visitor = visitorOn(app);
    const profile = await visitor.read(`/profiles/${ada.username.toLowerCase()}`);
    expect([profile.links, names(profile.topFriends), (await visitor.client.get(profile.avatar)).status]).toEqual([
      links,
      names([cy, bob]),
      200,
    ]);
    for (const body of [
      { links: [{ label: '', url: 'javascript:1' }] },
      { topFriends: Array(9).fill(bob.username) },
      { topFriends: ['nobody'] },
      { suspended: false },
    ])
      expect(await ada.status('PATCH', '/me', body)).toBe(400);
  });

  it('goes with its account, and its name is never given again', async () => {
    const [ada, bob] = await people(2);
    const post = await ada.write('Bye');
    const reply = await bob.write('Oh', { inReplyToId: post.id });
    await bob.call('POST', '/bookmarks', { postId: post.id });
    await bob.to(ada, 'follow');
    expect((await ada.client.post('/api/user/account/delete', { confirmation: ada.client.user.email })).status).toBe(
      200,
    );
    expect(await bob.read(`/posts/${reply.id}/thread`)).toMatchObject({ ancestors: [], post: { inReplyToId: null } });
    expect(
      await socialOf(await onProduct(app, 'arcnexus', 'user')).status('POST', '/profiles', { username: ada.username }),
    ).toBe(409);
  });
});

describe('a post', () => {
  it('is as long as people count', async () => {
    const ada = await personOn(app);
    const status = (content, kind?) => ada.status('POST', '/posts', { content, kind });
    const family = '👨‍👩‍👧‍👦';
    expect([await status(family.repeat(128)), await status(family.repeat(129)), await status(' ')]).toEqual([
      201, 400, 400,
    ]);
    expect([await status('🙂'.repeat(50_000), 'long'), await status('a'.repeat(50_001), 'long')]).toEqual([201, 400]);
  });

  it('is edited and deleted by its author alone', async () => {
    const [ada, bob] = await people(2);
    const { id } = await ada.write('About #apples', { contentWarning: 'Fruit' });
    expect([
      await bob.status('PATCH', `/posts/${id}`, { content: 'x' }),
      await bob.status('DELETE', `/posts/${id}`),
    ]).toEqual([403, 403]);
    const edited = await ada.call('PATCH', `/posts/${id}`, { content: `About #Pears, @${bob.username}` });
    expect(edited).toMatchObject({ contentWarning: 'Fruit', editedAt: expect.any(String), mentions: [{ id: bob.id }] });
    expect([
      await bob.texts('/feeds/tags/apples'),
      await bob.texts('/feeds/tags/PEARS'),
      (await bob.read('/search?q=apples')).posts,
    ]).toEqual([[], [edited.content], []]);
    await ada.call('DELETE', `/posts/${id}`);
    expect([await bob.status('GET', `/posts/${id}`), await bob.read('/notifications')]).toEqual([404, []]);
  });

  it('that is direct is refused when its mention names nobody', async () => {
    const [ada] = await people(1);
    const send = (content, visibility) => ada.status('POST', '/posts', { content, visibility });
    expect([
      await send('@mistyped Hi', 'direct'),
      await send('@mistyped Hi', 'public'),
      await send('To myself', 'direct'),
    ]).toEqual([400, 201, 201]);
  });

  it('has a thread, in which a reply is as private as what it answers', async () => {
    const [ada, bob, cy] = await people(3);
    const root = await ada.write('root');
    const [first] = [await bob.write('1', { inReplyToId: root.id }), await cy.write('2', { inReplyToId: root.id })];
    const secret = await ada.write('1.1', { inReplyToId: first.id, visibility: 'direct' });
    const last = await bob.write('1.1.1', { inReplyToId: secret.id });
    const thread = async (who, { id }) => {
      const { ancestors, replies } = await who.read(`/posts/${id}/thread`);
      return [...ancestors, ...replies].map(({ content }) => content);
    };
    expect([await thread(ada, root), await thread(cy, root), await thread(bob, last)]).toEqual([
      ['1', '1.1', '1.1.1', '2'],
      ['1', '2'],
      ['root', '1', '1.1'],
    ]);
    expect([
      await cy.status('POST', '/posts', { content: 'x', inReplyToId: secret.id }),
      await bob.status('POST', `/posts/${secret.id}/boost`),
    ]).toEqual([404, 403]);
  });

  it('is liked once, however often and at once, and its author is told once', async () => {
    const [ada, bob] = await people(2);
    const like = `/posts/${(await ada.write('Hi')).id}/like`;
    await Promise.all([1, 2, 3].map(() => bob.call('POST', like)));
    expect((await bob.call('DELETE', like)).counts.likes).toBe(0);
    expect(await bob.call('POST', like)).toMatchObject({ liked: true, counts: { likes: 1 } });
    expect(await bell(ada)).toEqual([`${bob.username} liked your post`]);
  });

  it('takes labels from anyone, which make tags hot, and which its author can take off', async () => {
    const [ada, bob, cy] = await people(3);
    const { id } = await ada.write('#hot #hot #warm');
    await bob.write('#cold', { visibility: 'followers' });
    for (const who of [bob, cy]) await who.call('POST', `/posts/${id}/labels`, { name: '#Hot' });
    const tags = await bob.read('/tags');
    expect([tags[0], tags.some(({ name }) => name === 'cold'), (await cy.read('/feeds/tags/hot')).length]).toEqual([
      { name: 'hot', people: 3 },
      false,
      1,
    ]);
    expect(await bob.call('DELETE', `/posts/${id}/labels/hot`)).toEqual([{ name: 'hot', count: 1, mine: false }]);
    expect([await ada.call('DELETE', `/posts/${id}/labels/hot`), (await cy.read('/feeds/tags/hot')).length]).toEqual([
      [],
      1,
    ]);
    expect(await bob.call('POST', `/profiles/${ada.username}/labels`, { name: 'kind' })).toEqual([
      { name: 'kind', count: 1, mine: true },
    ]);
  });
});

describe('following', () => {
  it('waits for a locked profile’s answer, or for it to be unlocked', async () => {
    const [ada, [bob, cy, dee]] = [await personOn(app, { locked: true }), await people(3)];
    for (const who of [bob, cy, dee]) expect((await who.to(ada, 'follow')).following).toBe('pending');
    expect([
      names(await ada.read('/me/requests')),
      await bob.status('POST', `/profiles/${ada.username}/accept`),
    ]).toEqual([names([dee, cy, bob]), 404]);
    await ada.to(bob, 'accept');
    await ada.to(cy, 'reject');
    await ada.call('PATCH', '/me', { locked: false });
    expect(names(await cy.read(`/profiles/${ada.username}/followers`))).toEqual(names([dee, bob]));
    expect([await bell(bob), (await cy.to(ada, 'follow')).following]).toEqual([
      [`${ada.username} accepted your follow request`],
      'accepted',
    ]);
  });

  it('ends both ways with a block, also at the same moment', async () => {
    const [ada, bob] = await people(2);
    await ada.to(bob, 'follow');
    await bob.call('POST', `/profiles/${ada.username}/labels`, { name: 'rude' });
    await Promise.all([bob.status('POST', `/profiles/${ada.username}/follow`), ada.to(bob, 'block')]);
    expect(await bob.read(`/profiles/${ada.username}`)).toMatchObject({
      following: null,
      followedBy: null,
      blocking: false,
      labels: [],
    });
    expect([
      await bob.status('POST', `/profiles/${ada.username}/follow`),
      await bob.read('/me/blocks'),
      names(await ada.read('/me/blocks')),
    ]).toEqual([403, [], [bob.username]]);
    await bob.to(ada, 'block', 'DELETE');
    expect(await bob.status('POST', `/profiles/${ada.username}/follow`)).toBe(403);
    await ada.to(bob, 'block', 'DELETE');
    expect((await bob.to(ada, 'follow')).following).toBe('accepted');
  });

  it('fills the home feed in order, page by page, but not with those who are muted', async () => {
    const [me, stranger, muted, ...friends] = await people(7);
    for (const who of [muted, ...friends]) await me.to(who, 'follow');
    await me.to(muted, 'mute');
    // Several at each moment, so that ids have to break ties.
    let [seed, now] = [8, Date.now()];
    const pick = (list) => list[(seed = (seed * 48_271) % 2_147_483_647) % list.length];
    onTestFinished(clock.use(() => new Date(now)));
    const expected = [];
    for (let n = 0; n < 30; n++) {
      now += pick([0, 0, 1]);
      const author = pick([me, stranger, muted, ...friends]);
      const { id } = await author.write(`${n} @${me.username}`);
      if (author !== stranger && author !== muted) expected.unshift([id, undefined]);
      const booster = pick([undefined, undefined, muted, ...friends]);
      await booster?.call('POST', `/posts/${id}/boost`);
      if (booster && booster !== muted && author !== muted) expected.unshift([id, booster.id]);
    }
    const found = [];
    for (let cursor = ''; cursor !== null;) {
      const { data, meta } = (await me.client.get(`/api/social/feeds/home?take=2${cursor && `&cursor=${cursor}`}`))
        .body;
      found.push(...data.map(({ id, boostedBy }) => [id, boostedBy?.id]));
      cursor = meta.nextCursor;
    }
    expect(found).toEqual(expected);
    expect((await bell(me)).filter((title) => title.startsWith(`${muted.username} `))).toEqual([]);
    expect(
      await me.status('GET', '/feeds/home?cursor=2026-02-31T00:00:00.000Z_00000000-0000-0000-0000-000000000000'),
    ).toBe(400);
  });
});

it('finds people and posts by the start of a word, in any script', async () => {
  const ada = await personOn(app, { name: 'Zoë Quill' });
  await ada.write('Crème brûlée in 東京都');
  const found = async (q) =>
    Object.values(await visitorOn(app).read(`/search?q=${encodeURIComponent(q)}`)).map((list) => list.length);
  expect(await Promise.all(['zoe qui', `@${ada.username}`, 'BRULE', '京都', "%' & \\"].map(found))).toEqual([
    [1, 0],
    [1, 0],
    [0, 1],
    [0, 1],
    [0, 0],
  ]);
});

it('brings reports to the operators, who remove, suspend and restore', async () => {
  const [[ada, bob], operator] = [await people(2), socialOf(await onProduct(app, 'arcnexus', 'operator'))];
  const [spam, other] = [await ada.write(`Buy, @${bob.username}`, { visibility: 'direct' }), await ada.write('Other')];
  const { id } = await bob.call('POST', '/reports', { username: ada.username, postId: spam.id, reason: 'Spam' });
  expect([await bob.status('GET', '/reports'), await operator.status('GET', `/posts/${spam.id}`)]).toEqual([403, 404]);
  expect(await operator.read('/reports')).toMatchObject([{ id, reporter: bob.username, excerpt: spam.content }]);
  const settle = async (verdict) => {
    await operator.call('POST', `/reports/${id}/settle`, { verdict });
    return [
      await bob.status('GET', `/posts/${spam.id}`),
      await bob.status('GET', `/posts/${other.id}`),
      await ada.status('POST', '/posts', { content: 'x' }),
    ];
  };
  expect([await settle('removed'), await settle('suspended'), await settle('dismissed')]).toEqual([
    [404, 200, 201],
    [404, 404, 403],
    [404, 200, 201],
  ]);
  await operator.client.patch(`/api/user/operator/users/${ada.id}`, { suspended: true });
  expect([await bob.status('GET', `/profiles/${ada.username}`), await operator.read('/reports')]).toEqual([404, []]);
});

it('does not federate until it has a public address', async () => {
  const ada = await personOn(app);
  await ada.write('Hello, @someone@example.org');
  expect((await ada.client.get(`/.well-known/webfinger?resource=acct:${ada.username}`)).status).toBe(404);
  expect([
    await ada.status('GET', '/profiles/someone@example.org'),
    await app.sql("SELECT FROM pgboss.job WHERE name LIKE 'federation.%'"),
  ]).toEqual([404, []]);
});
