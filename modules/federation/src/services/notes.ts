import { jobs } from '@nexus/agent';
import {
  actorFor,
  clip,
  escapeHtml,
  MAX,
  MAX_CONTENT,
  PostingService,
  profilePath,
  tagName,
  tagPath,
  type Profile,
  type Written,
} from '@modules/social';
import { unwrap } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { transaction } from '@/lib/server';
import { isOwn, ownPostId, ownUsername } from '../addresses.js';
import { noteSchema, sameOrigin, visibilityOf, type Note } from '../domain/documents.js';
import { sanitised, textOf } from '../domain/html.js';
import { actorAt } from './actors.js';
import { fetchDocument, Unusable } from './network.js';
import { ifPossible } from './refusals.js';
import { hasReceipt, lock, own } from './tables.js';

interface Known {
  id: string;
  authorId: string;
  editedAt: Date | null;
}

export function knownPost(uri = ''): Promise<Known | null> {
  const id = ownPostId(uri);
  const select = { id: true, authorId: true, editedAt: true };
  return own(() => db.socialPost.findFirst({ where: id ? { id } : { uri }, select }));
}

export async function isFollowed({ id }: Profile): Promise<boolean> {
  return (
    (await own(() =>
      db.socialFollow.findFirst({ where: { followeeId: id, state: { not: 'rejected' } }, select: { id: true } }),
    )) !== null
  );
}

const addressees = ({ tag, to, cc }: Note): string[] => [
  ...tag.flatMap(({ type, href }) => (type === 'Mention' && href) || []),
  ...to,
  ...cc,
];

/** A post is kept only if someone here follows its author, or is addressed or answered. */
export async function concernsUs(note: Note, author: Profile): Promise<boolean> {
  return (
    addressees(note).some((uri) => ownUsername(uri)) ||
    (await isFollowed(author)) ||
    (await knownPost(note.inReplyTo)) !== null
  );
}

const isImage = ({ type, mediaType }: Note['attachment'][number]): boolean =>
  mediaType ? /^image\/(?!svg)/.test(mediaType) : type === 'Image';
const imagesOf = (note: Note): Note['attachment'] => note.attachment.filter(isImage).slice(0, MAX.images);

function tagIn(href: string): string | undefined {
  const last = new URL(href).pathname.split('/').at(-1) ?? '';
  const name = tagName(new URLSearchParams(`name=${last}`).get('name') ?? '');
  return /^[\p{L}\p{M}\p{N}_]+$/u.test(name) && name !== 'search' ? tagPath(name) : undefined;
}

async function writtenIn(
  note: Note,
): Promise<Pick<Written, 'content' | 'html' | 'mentions' | 'contentWarning' | 'sensitive' | 'kind'>> {
  const uris = addressees(note);
  const where = {
    OR: [{ uri: { in: uris } }, { key: { in: uris.flatMap((uri) => ownUsername(uri)?.toLowerCase() ?? []) } }],
  };
  const people = await db.socialProfile.findMany({
    where,
    select: { id: true, username: true, uri: true, url: true },
    take: MAX.mentions,
  });
  const localPath = (href: string, isTag: boolean): string | undefined => {
    const person = people.find(({ uri, url }) => href === uri || href === url);
    return isTag
      ? tagIn(href)
      : person
        ? profilePath(person.username)
        : isOwn(href)
          ? new URL(href).pathname.replace(/^\/+/, '/')
          : undefined;
  };
  // Video and sound stay where they are.
  const others = note.attachment.filter((one) => !imagesOf(note).includes(one)).slice(0, 10);
  const links = others.map(
    ({ url, name }) => `<p><a href="${escapeHtml(url)}">${escapeHtml(clip(name, 200) || url)}</a></p>`,
  );
  const isNote = note.type === 'Note' || note.type === 'Question';
  const title = !isNote && note.name ? `<p><strong>${escapeHtml(note.name)}</strong></p>` : '';
  const html = sanitised(title + (note.content || note.contentMap) + links.join(''), localPath).replaceAll('\0', '');
  return {
    html,
    content: clip(textOf(html), MAX_CONTENT),
    kind: isNote ? 'thought' : 'long',
    // An article's summary is its abstract.
    contentWarning: ((isNote || note.sensitive) && clip(textOf(note.summary || note.summaryMap), 500)) || null,
    sensitive: note.sensitive,
    mentions: people.map(({ id, username }) => ({ id, username })),
  };
}

async function create(author: Profile, note: Note): Promise<string> {
  const now = clock.now().toISOString();
  const parentId = (await knownPost(note.inReplyTo))?.id;
  const inReplyToId = parentId && (await db.socialPost.count({ where: { id: parentId } })) ? parentId : null;
  const values = {
    ...(await writtenIn(note)),
    uri: note.id,
    url: note.url ?? note.id,
    visibility: visibilityOf(note, author.followersUri),
    inReplyToId,
    parentUri: parentId ? null : (note.inReplyTo ?? null),
    // A time to come would keep it at the top of every feed.
    publishedAt: note.published && note.published < now ? note.published : now,
    editedAt: note.updated && note.updated !== note.published ? note.updated : null,
  };
  const { id } = unwrap(await PostingService.mirror(actorFor(author.id), values));
  await own(() =>
    db.socialPost.updateMany({
      where: { parentUri: note.id, id: { not: id } },
      data: { parentUri: null, inReplyToId: id },
    }),
  );
  return id;
}

/** Creates or changes a post that is known to come from its author. One that is older than ours, or was deleted, changes nothing. */
export function storeNote(author: Profile, note: Note): Promise<string | undefined> {
  if (note.attributedTo !== author.uri || !sameOrigin(note.id, note.attributedTo))
    throw new Unusable('It is not its actor’s own.');
  return runAs(actorFor(author.id), () =>
    transaction(async () => {
      await lock(author.id);
      const known = await knownPost(note.id);
      if ((known && known.authorId !== author.id) || (await hasReceipt(author.id, `deleted ${note.id}`)))
        return undefined;
      if (known && (note.updated ?? '') <= (known.editedAt?.toISOString() ?? note.published ?? '')) return known.id;
      const id = known?.id ?? (await create(author, note));
      if (known)
        unwrap(
          await PostingService.mirror(actorFor(author.id), { ...(await writtenIn(note)), editedAt: note.updated }, id),
        );
      const images = imagesOf(note).map(({ url, name }) => ({ uri: url, alt: clip(name, 1500) }));
      if (known || images.length > 0) {
        const { version } = await db.socialPost.findFirstOrThrow({ where: { id }, select: { version: true } });
        const payload = { profileId: author.id, post: { id, version, images } };
        await runAs(null, () => jobs.enqueue('federation.fetch-pictures', payload, { group: author.domain ?? '' }));
      }
      return id;
    }),
  );
}

export function asNote(document: unknown): Note {
  const note = noteSchema.safeParse(document).data;
  if (!note) throw new Unusable('It is no post.');
  return note;
}

/** From its own server, with its author. */
export async function storeFetched(document: unknown): Promise<string | undefined> {
  const note = asNote(document);
  if (!sameOrigin(note.id, note.attributedTo)) throw new Unusable('Its author is of another server.');
  return storeNote(await actorAt(note.attributedTo), note);
}

export async function postAt(uri: string): Promise<string | undefined> {
  return (await knownPost(uri))?.id ?? storeFetched(await fetchDocument(uri));
}

/** One step up its thread, so that a reply does not stand alone. */
export async function fetchParent({ inReplyTo }: Note): Promise<void> {
  if (inReplyTo) await ifPossible(postAt(inReplyTo));
}
