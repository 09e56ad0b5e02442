import { describe, expect, it, onTestFinished } from 'vitest';
import { onProduct, useApp, useWorker } from '@tests/kit';
import { HttpClient } from '@tests/kit/http-client';
import { PIXEL } from '@tests/kit/pictures';
import { personOn, socialOf } from '../../social/tests/people.js';
import { clock } from '@/lib/core/clock';
import { requestOutside } from '@/lib/core/outbound';
import { federating, fetchActivity, newKeys, PUBLIC, usePeer } from './peer.js';

const app = useApp(federating);
useWorker();
const [peer, other] = [usePeer(), usePeer()];
const site = () => app.url.replace('localhost', '127.0.0.1');
const uriOf = ({ username }) => `${site()}/users/${username}`;

/** Ada of this server, who follows Bob of the peer. */
async function pair(from = peer) {
  const [ada, bob] = [await personOn(app), from.actor()];
  const send = (activity) => bob.send(`${site()}/inbox`, activity);
  const act = async (...parts) => {
    const activity = bob.activity(...parts);
    expect(await send(activity)).toBe(202);
    return activity;
  };
  await ada.to(bob, 'follow');
  const { inbox: _, ...follow } = await from.heard(({ type, actor }) => type === 'Follow' && actor === uriOf(ada));
  await act('Accept', follow.id);
  return {
    ada,
    bob,
    follow,
    send,
    act,
    seen: () => ada.read(`/profiles/${bob.username}/posts`),
    profile: () => ada.read(`/profiles/${bob.username}`),
  };
}

it('is found by WebFinger and NodeInfo, and describes its people', async () => {
  const ada = await personOn(app, { name: 'Ada', bio: '<b>', locked: true });
  const finger = (name) =>
    fetchActivity(`${site()}/.well-known/webfinger?resource=acct:${name}@${new URL(site()).host}`);
  expect((await finger(ada.username.toLowerCase())).body.links).toContainEqual({
    rel: 'self',
    type: 'application/activity+json',
    href: uriOf(ada),
  });
  expect([(await finger('nobody')).status, (await fetchActivity(uriOf({ username: 'nobody' }))).status]).toEqual([
    404, 404,
  ]);
  const { body: actor } = await fetchActivity(uriOf(ada), {
    accept: 'application/ld+json; profile="https://www.w3.org/ns/activitystreams"',
  });
  expect(actor).toMatchObject({
    type: 'Person',
    summary: '<p>&#60;b&#62;</p>',
    manuallyApprovesFollowers: true,
    endpoints: { sharedInbox: `${site()}/inbox` },
  });
  for (const key of ['inbox', 'outbox', 'followers', 'following'])
    expect((await fetchActivity(actor[key])).body.type).toBe('OrderedCollection');
  for (const { rel, href } of (await fetchActivity(`${site()}/.well-known/nodeinfo`)).body.links)
    expect((await fetchActivity(href)).body).toMatchObject({ version: rel.slice(-3), protocols: ['activitypub'] });
});

describe('a Create', () => {
  it.each([
    ['public', () => ({ to: PUBLIC })],
    ['public', () => ({ to: ['as:Public'], cc: null })],
    ['public', () => ({ to: 'Public' })],
    ['unlisted', (bob) => ({ to: `${bob.id}/followers`, cc: 'as:Public' })],
    ['unlisted', () => ({ to: [], cc: [{ id: PUBLIC }] })],
    ['followers', (bob) => ({ to: [`${bob.id}/followers`] })],
    ['direct', (_, ada) => ({ to: uriOf(ada) })],
  ])('is %s by its audience, %#', async (visibility, audience) => {
    const { ada, bob, act, seen } = await pair();
    await act('Create', bob.note(audience(bob, ada)));
    expect(await seen()).toMatchObject([{ visibility, content: 'Hello' }]);
  });

  it('is read in the shapes that servers send, and never cut', async () => {
    const { ada, bob, act, seen } = await pair();
    const long = 'x'.repeat(600);
    await act(
      'Create',
      bob.note({
        summary: null,
        content: undefined,
        inReplyTo: null,
        sensitive: null,
        published: 'yesterday',
        'odd:field': { a: [1] },
        contentMap: {
          de: `<p>${long} <a class="mention" href="${uriOf(ada)}">@ada</a> <a rel="tag" href="${peer.url}/tags/Ferns">#<span>Ferns</span></a></p>`,
        },
        tag: { type: 'Mention', href: uriOf(ada) },
        attachment: { type: 'Document', mediaType: 'image/png', url: `${peer.url}/fern.png`, name: 'A fern' },
      }),
    );
    await act(
      'Create',
      peer.serve(
        bob.note({
          summary: 'Spoiler',
          tag: [{ type: 'Emoji' }, 7],
          attachment: [{ type: 'Video', url: [{ href: `${peer.url}/v.mp4` }] }],
        }),
      ).id,
    );
    for (const type of ['Bite', 'EmojiReact', 'constructor']) await act(type, uriOf(ada));
    await act('Create', { id: peer.id(), type: 'ChatMessage' });

    await expect.poll(async () => (await seen())[0].images).toMatchObject([{ alt: 'A fern' }]);
    const [first, second, ...rest] = await seen();
    expect(first).toMatchObject({
      contentWarning: null,
      html: `<p>${long} <a href="/users/${ada.username}">@ada</a> <a href="/tags/ferns">#Ferns</a></p>`,
    });
    expect([second.contentWarning, second.html.includes('/v.mp4'), rest]).toEqual(['Spoiler', true, []]);
    expect([(await ada.client.get(first.images[0].url)).bytes, (await ada.read('/feeds/tags/ferns')).length]).toEqual([
      PIXEL,
      1,
    ]);
    expect(await ada.read('/notifications')).toMatchObject([{ kind: 'mention' }]);
    expect(peer.requests).not.toContain('/context');
  });

  it('keeps nothing of its HTML that could run, load or pose', async () => {
    const { bob, act, seen } = await pair();
    const content = `<script>1</script><p onclick="1" style="x" class="y">a<img src="${peer.url}/x"><a href="javascript:1">b</a><a href="/sign-out">c</a><svg onload="1"/><form>d</form></p>${'<b>'.repeat(5000)}`;
    await act('Create', bob.note({ content, url: 'javascript:1' }));
    const [{ html, url }] = await seen();
    expect([html.replace(/<\/?[abp]>/g, ''), url.slice(0, 5), html.length < 300]).toEqual(['abcd', 'http:', true]);
  });

  it('applies once, gives way to no older Update, and does not come back after its Delete', async () => {
    const { bob, send, act, seen } = await pair();
    const note = bob.note();
    const create = bob.activity('Create', note);
    await Promise.all([send(create), send(create), send({ ...create, id: peer.id() })]);
    await act('Update', { ...note, content: 'Third', updated: '2026-01-03T00:00:00Z' });
    await act('Update', { ...note, content: 'Second', updated: '2026-01-03T01:00:00+02:00' });
    await send(create);
    expect(await seen()).toMatchObject([{ content: 'Third', editedAt: '2026-01-03T00:00:00.000Z' }]);
    await act('Delete', { id: note.id, type: 'Tombstone' });
    await send(create);
    await act('Announce', peer.serve(note).id);
    const early = bob.note();
    await act('Delete', early.id);
    await act('Create', early);
    expect(await seen()).toEqual([]);
  });

  it('brings what it answers along, and is passed over where it concerns nobody here', async () => {
    const { ada, bob, act, seen } = await pair();
    const stranger = other.actor();
    await act('Create', bob.note({ inReplyTo: other.serve(stranger.note({ content: 'Above' })).id }));
    expect((await ada.read(`/posts/${(await seen())[0].id}/thread`)).ancestors).toMatchObject([{ content: 'Above' }]);
    await stranger.send(`${site()}/inbox`, stranger.activity('Create', stranger.note({ content: 'Noise' })));
    expect(await ada.texts(`/profiles/${stranger.username}/posts`)).toEqual(['Above']);
  });
});

describe.each([
  ['embedded', (activity) => activity],
  ['only an id', ({ id }) => id],
])('with its object %s', (_, objectOf) => {
  it('an Undo takes back a Like, an Announce, a Follow and a Block, and a repeat brings none back', async () => {
    const { ada, bob, send, act } = await pair();
    const { id } = await ada.write('Hi');
    const state = async () => [
      (await ada.read(`/posts/${id}`)).counts,
      (await ada.read(`/profiles/${bob.username}`)).followedBy,
      (await bob.get(`${site()}/posts/${id}`)).status,
    ];
    const done = [
      await act('Like', `${site()}/posts/${id}`, { content: '🎉', _misskey_reaction: '🎉' }),
      await act('Announce', { id: `${site()}/posts/${id}` }, { to: 'Public' }),
      await act('Follow', uriOf(ada)),
    ];
    for (const activity of done) await send(activity);
    expect(await state()).toEqual([{ likes: 1, boosts: 1, replies: 0 }, 'accepted', 200]);
    for (const activity of done) await act('Undo', objectOf(activity));
    const block = await act('Block', uriOf(ada));
    expect((await state())[2]).toBe(404);
    await act('Undo', objectOf(block));
    const overtaken = bob.activity('Like', `${site()}/posts/${id}`);
    await act('Undo', objectOf(overtaken));
    for (const activity of [...done, block, overtaken]) await send(activity);
    expect(await state()).toEqual([{ likes: 0, boosts: 0, replies: 0 }, null, 200]);
  });

  it('a Reject ends a follow, and only the new request’s Accept starts it again', async () => {
    const { ada, bob, follow, act, profile } = await pair();
    expect((await profile()).following).toBe('accepted');
    await act('Reject', objectOf(follow));
    expect((await profile()).following).toBeNull();
    await ada.to(bob, 'follow');
    await act('Accept', objectOf(follow));
    expect((await profile()).following).toBe('pending');
    await act(
      'Accept',
      objectOf(
        await peer.heard(({ type, actor, id }) => type === 'Follow' && actor === uriOf(ada) && id !== follow.id),
      ),
    );
    expect((await profile()).following).toBe('accepted');
  });
});

it('follows a profile’s changes, its new key, and its end', async () => {
  const { ada, bob, act, profile } = await pair();
  const old = { ...bob.document };
  const keys = newKeys();
  Object.assign(bob.document, {
    name: 'Bob',
    summary: '<p>A &amp; B</p>',
    icon: { url: `${peer.url}/me.png` },
    attachment: { name: 'Site', value: '<a href="https://example.org/">x</a>' },
  });
  bob.document.publicKey = { ...old.publicKey, publicKeyPem: keys.publicKey };
  bob.privateKey = keys.privateKey;
  const undo = clock.use(() => new Date(Date.now() + 120_000));
  await act('Update', bob.document).finally(undo);
  await act('Update', old);
  await expect.poll(profile).toMatchObject({
    name: 'Bob',
    bio: 'A & B',
    avatar: expect.any(String),
    links: [{ label: 'Site', url: 'https://example.org/' }],
  });
  await act('Create', bob.note());
  for (const key of [new URL(bob.id).pathname, `acct:${bob.username}`])
    peer.served.set(key, (response) => response.writeHead(410).end());
  await act('Delete', bob.id);
  await act('Delete', bob.id);
  expect([await ada.read('/feeds/home'), await ada.status('GET', `/profiles/${bob.username}`)]).toEqual([[], 404]);
});

describe('an activity', () => {
  it('must be signed by its actor, now, for this body', async () => {
    const { bob, seen } = await pair();
    const [inbox, mallory] = [`${site()}/inbox`, peer.actor()];
    const body = JSON.stringify(bob.activity('Create', bob.note()));
    const post = async (headers, sent = body) =>
      (await new HttpClient(inbox, { host: new URL(inbox).host, ...headers }).post('/inbox', sent)).status;
    const poser = other.actor({ publicKey: bob.document.publicKey });
    expect([
      await post({}),
      await post(await mallory.signed(inbox, body)),
      await post(await poser.signed(inbox, body)),
      await post(await bob.signed(inbox, body), body.replace('Hello', 'Other')),
      await post(await bob.signed(inbox, body, { date: new Date(Date.now() - 86_400_000).toUTCString() })),
      await post({ signature: 'nonsense' }),
    ]).toEqual(Array(6).fill(401));
    expect([await post({}, '{'), await post({}, '[]'), await post({}, ' '.repeat(2 ** 21)), await seen()]).toEqual([
      400,
      400,
      413,
      [],
    ]);
  });

  it('touches only what is its actor’s', async () => {
    const [{ ada, bob, follow, act, seen, profile }, neighbour, foreigner] = [
      await pair(),
      await pair(),
      await pair(other),
    ];
    const [note, own] = [bob.note(), await ada.write('Mine')];
    await act('Create', note);
    const like = await act('Like', `${site()}/posts/${own.id}`);
    for (const { bob: mallory, act: attempt } of [neighbour, foreigner]) {
      for (const attributedTo of [bob.id, mallory.id]) {
        await attempt('Update', { ...note, attributedTo, content: 'Forged', updated: '2026-02-01T00:00:00Z' });
        await attempt('Create', { ...note, id: `${site()}/posts/${own.id}`, attributedTo });
      }
      await attempt('Create', bob.note({ content: 'Forged' }));
      await attempt('Announce', bob.note({ content: 'Forged' }));
      await attempt('Announce', other.serve({ ...bob.note({ content: 'Forged' }), id: other.id() }).id);
      await attempt('Update', { ...bob.document, name: 'Forged' });
      for (const target of [note.id, bob.id, `${site()}/posts/${own.id}`, uriOf(ada)]) await attempt('Delete', target);
      await attempt('Undo', like);
      await attempt('Reject', follow);
    }
    expect([await seen(), await profile(), await ada.read(`/posts/${own.id}`)]).toMatchObject([
      [{ content: 'Hello' }],
      { name: '', following: 'accepted' },
      { content: 'Mine', counts: { likes: 1 } },
    ]);
  });

  it('is refused, and its server hidden, while its domain is blocked', async () => {
    const { ada, bob, send, act } = await pair();
    await act('Create', bob.note());
    const operator = socialOf(await onProduct(app, 'arcnexus', 'operator'));
    const { id } = await operator.call('POST', '/blocked-domains', { name: peer.url });
    const stranger = peer.actor();
    expect([
      await send(bob.activity('Create', bob.note())),
      await ada.read('/feeds/home'),
      await ada.status('GET', `/profiles/${stranger.username}`),
    ]).toEqual([403, [], 404]);
    await operator.call('DELETE', `/blocked-domains/${id}`);
    expect(await ada.texts('/feeds/home')).toEqual(['Hello']);
  });
});

describe('a fetch', () => {
  it('gives up on what is too large, is no document, or goes round in circles', async () => {
    const ada = await personOn(app);
    const answers = [
      (response, { document }) =>
        response
          .writeHead(200, { 'content-type': 'application/activity+json' })
          .end(JSON.stringify(document) + ' '.repeat(2 ** 20)),
      (response, { document }) =>
        response.writeHead(200, { 'content-type': 'text/plain' }).end(JSON.stringify(document)),
      (response, { id }) => response.writeHead(302, { location: id }).end(),
      (response) => response.writeHead(302, { location: 'file:///' }).end(),
    ];
    for (const answer of answers) {
      const bob = peer.actor();
      peer.served.set(new URL(bob.id).pathname, (response) => answer(response, bob));
      expect(await ada.status('GET', `/profiles/${bob.username}`)).toBe(404);
    }
  });

  it('has a time limit, and reaches a private address only where that is allowed', async () => {
    peer.served.set('/slow', (response) => response.writeHead(200).write('x'));
    await expect(
      requestOutside(`${peer.url}/slow`, { allow: ['127.0.0.1'], seconds: 0.2, maxBytes: 10 }),
    ).rejects.toThrow(/No answer within/);
    for (const url of [peer.url, peer.url.replace('127.0.0.1', 'localhost')])
      await expect(requestOutside(`${url}/private`, { allow: [], seconds: 5 })).rejects.toThrow(/private/);
    expect(peer.requests).not.toContain('/private');
  });
});

describe('a delivery', () => {
  it('is one that the peer can verify, and goes only to those who may see it', async () => {
    const [{ ada, bob, act }, cy] = [await pair(), other.actor()];
    const follow = await act('Follow', uriOf(ada));
    await peer.heard(({ type, object }) => type === 'Accept' && object.id === follow.id);
    const arrival = (where, { id }, wanted = 'Create') =>
      where.heard(({ type, object }) => type === wanted && object.id.endsWith(id));

    const direct = await ada.write(`Psst @${cy.username}`, {
      visibility: 'direct',
      images: [{ file: await ada.picture(), alt: 'Dot' }],
    });
    const { object } = await arrival(other, direct);
    expect(object).toMatchObject({
      to: cy.id,
      tag: { type: 'Mention', href: cy.id, name: `@${cy.username}` },
      attachment: { name: 'Dot' },
    });
    expect([
      (await fetchActivity(object.attachment.url)).bytes,
      (await fetchActivity(`${object.attachment.url}x`)).status,
    ]).toEqual([PIXEL, 404]);

    const open = await ada.write('Open #tag', { contentWarning: 'CW' });
    expect(await arrival(peer, open)).toMatchObject({
      inbox: '/inbox',
      to: PUBLIC,
      cc: `${uriOf(ada)}/followers`,
      object: { to: PUBLIC, summary: 'CW', sensitive: true },
    });
    expect(JSON.stringify(peer.received)).not.toContain(direct.id);
    await ada.call('DELETE', `/posts/${direct.id}`);
    expect((await arrival(other, direct, 'Delete')).object.type).toBe('Tombstone');

    await ada.to(bob, 'block');
    const again = await act('Follow', uriOf(ada));
    await peer.heard(({ type, object: refused }) => type === 'Reject' && refused.id === again.id);
  });

  it('to a server that hangs holds up no other, and is tried again unless it has been overtaken', async () => {
    const [{ ada, act }, slow] = [await pair(), other.actor()];
    await act('Follow', uriOf(ada));
    await slow.send(`${site()}/inbox`, { ...slow.activity('Follow', uriOf(ada)) });
    const hanging = [];
    other.served.set('/inbox', (response) => hanging.push(response));
    onTestFinished(() => other.served.delete('/inbox'));
    const posts = [];
    for (let n = 0; n < 8; n++) posts.push(await ada.write(`Post ${n}`));
    const has = (where, { id }) => where.heard(({ type, object }) => type === 'Create' && object.id.endsWith(id));
    for (const post of posts) await has(peer, post);
    await expect.poll(() => hanging.length).toBe(4);

    const [gone, ...kept] = posts;
    await ada.call('DELETE', `/posts/${gone.id}`);
    await peer.heard(({ type, object }) => type === 'Delete' && object.id?.endsWith(gone.id));
    other.served.delete('/inbox');
    for (const response of hanging) response.writeHead(503).end();
    for (const post of kept) await has(other, post);
    await expect
      .poll(() => app.sql("SELECT FROM pgboss.job WHERE name = 'federation.deliver' AND state < 'completed'"))
      .toEqual([]);
    expect(other.received.filter(({ object }) => object.id?.endsWith(gone.id))).toMatchObject([{ type: 'Delete' }]);
  });
});
