import {
  Application,
  Create,
  CryptographicKey,
  Document,
  Endpoints,
  Hashtag,
  Image,
  Mention,
  Note,
  Person,
  PropertyValue,
  PUBLIC_COLLECTION,
  Update,
} from '@fedify/vocab';
import { Temporal } from 'temporal-polyfill';
import {
  escapeHtml,
  hashtagsIn,
  keyOf,
  mentionsOf,
  tagPath,
  toHtml,
  type Profile,
  type Visibility,
} from '@modules/social';
import { filePath, type SocialModuleTypes, type StoredFile } from '@/lib/api';
import { db } from '@/lib/core/db';
import { actorUri, keyUri, postUri, SERVER_ACTOR } from '../addresses.js';
import { mediaUri } from '../media.js';
import { site } from '../settings.js';
import { keysOf } from './keys.js';
import { own } from './tables.js';

type Post = SocialModuleTypes.Post;
type Audience = { tos: URL[]; ccs: URL[] };

const instant = (time: string): ConstructorParameters<typeof Note>[0]['published'] =>
  Temporal.Instant.from(time) as never;

async function basics(username: string): Promise<ConstructorParameters<typeof Person>[0]> {
  const [id, below] = [new URL(actorUri(username)), (name: string): URL => new URL(`${actorUri(username)}/${name}`)];
  return {
    id,
    preferredUsername: username,
    inbox: below('inbox'),
    outbox: below('outbox'),
    followers: below('followers'),
    following: below('following'),
    endpoints: new Endpoints({ sharedInbox: new URL('/inbox', site()) }),
    publicKey: new CryptographicKey({
      id: new URL(keyUri(username)),
      owner: id,
      publicKey: (await keysOf(username)).publicKey,
    }),
  };
}

export const serverActor = async (): Promise<Application> =>
  new Application({ ...(await basics(SERVER_ACTOR)), manuallyApprovesFollowers: true });

export async function personOf({
  username,
  name,
  bio,
  locked,
  avatar,
  header,
  links,
  createdAt,
}: Profile): Promise<Person> {
  const picture = (file: StoredFile | null): Image | null =>
    file && new Image({ mediaType: file.type, url: new URL(filePath(file), site()) });
  return new Person({
    ...(await basics(username)),
    name: name || username,
    summary: toHtml(bio, { person: () => undefined, tag: (tag) => site() + tagPath(tag) }),
    url: new URL(actorUri(username)),
    manuallyApprovesFollowers: locked,
    published: instant(createdAt),
    icon: picture(avatar),
    image: picture(header),
    attachments: (links as { label: string; url: string }[]).map(
      ({ label, url }) =>
        new PropertyValue({
          name: label || new URL(url).host,
          value: `<a href="${escapeHtml(url)}" rel="me">${escapeHtml(url)}</a>`,
        }),
    ),
  });
}

export interface Addressee {
  id: string;
  key: string;
  uri: string;
  /** Null for someone of this server. */
  inbox: string | null;
}

export async function addresseesWith(ids: string[]): Promise<Addressee[]> {
  const rows = await own(() => db.socialProfile.findMany({ where: { id: { in: ids } } }));
  return rows.map(({ id, key, username, uri, inbox, sharedInbox }) => ({
    id,
    key,
    uri: uri ?? actorUri(username),
    inbox: sharedInbox ?? inbox,
  }));
}

export function audienceOf(username: string, visibility: Visibility, others: Addressee[] = []): Audience {
  const [followers, named] = [new URL(`${actorUri(username)}/followers`), others.map(({ uri }) => new URL(uri))];
  return {
    public: { tos: [PUBLIC_COLLECTION], ccs: [followers, ...named] },
    unlisted: { tos: [followers], ccs: [PUBLIC_COLLECTION, ...named] },
    followers: { tos: [followers], ccs: named },
    direct: { tos: named, ccs: [] },
  }[visibility];
}

/** Undefined if it has been deleted. */
export async function uriOfPost(id: string | null): Promise<URL | undefined> {
  const post = id ? await own(() => db.socialPost.findFirst({ where: { id }, select: { id: true, uri: true } })) : null;
  return post ? new URL(post.uri ?? postUri(post.id)) : undefined;
}

/** Of a local post that the current actor has read. */
export async function noteOf(post: Post, username: string): Promise<Note> {
  const named = await addresseesWith(mentionsOf(post).map(({ id }) => id));
  const images = await db.socialImage.findMany({ where: { postId: post.id }, orderBy: { position: 'asc' } });
  const tag = (name: string): string => site() + tagPath(name);
  return new Note({
    id: new URL(postUri(post.id)),
    url: new URL(postUri(post.id)),
    attribution: new URL(actorUri(username)),
    ...audienceOf(username, post.visibility, named),
    content: toHtml(post.content, { tag, person: (handle) => named.find(({ key }) => key === keyOf(handle))?.uri }),
    summary: post.contentWarning,
    sensitive: post.sensitive || post.contentWarning !== null,
    replyTarget: (await uriOfPost(post.inReplyToId)) ?? null,
    published: instant(post.publishedAt),
    updated: post.editedAt ? instant(post.editedAt) : null,
    tags: [
      ...named.map(
        ({ uri, key, inbox }) =>
          new Mention({ href: new URL(uri), name: inbox ? `@${key}` : `@${key}@${new URL(uri).host}` }),
      ),
      ...hashtagsIn(post.content).map((name) => new Hashtag({ href: new URL(tag(name)), name: `#${name}` })),
    ],
    attachments: images.map(
      ({ id, file, alt }) =>
        new Document({
          mediaType: (file as unknown as StoredFile).type,
          url: new URL(mediaUri(id)),
          name: alt || null,
        }),
    ),
  });
}

export async function writingOf(
  post: Post,
  username: string,
  kind: 'posted' | 'edited' = 'posted',
): Promise<Create | Update> {
  const note = await noteOf(post, username);
  const values = { actor: note.attributionId, object: note, tos: note.toIds, ccs: note.ccIds };
  return kind === 'posted'
    ? new Create({ ...values, id: new URL('#create', postUri(post.id)), published: note.published })
    : new Update({ ...values, id: new URL(`#updates/${post.version}`, postUri(post.id)), published: note.updated });
}
