import { isPicture } from '@modules/files';
import type { Models, SocialModuleTypes, StoredFile } from '@/lib/api';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { RateLimit } from '@/lib/api/rate-limit';
import { transact, unwrap } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { db } from '@/lib/core/db';
import { ApiError, invalidFields } from '@/lib/core/errors';
import { LONG_POST, MAX } from '../domain/limits.js';
import { handlesIn, hashtagsIn, lengthOf, profilePath, tagPath, toHtml } from '../domain/text.js';
import type { Mention, PostView, Visibility, Writing } from '../schemas.js';
import { settings } from '../settings.js';
import { tell } from './activity-service.js';
import { announce } from './acts.js';
import { ImageService } from './image-service.js';
import { keyOf, ownProfile, type Profile } from './people.js';
import { PostService } from './post-service.js';
import { wordsFor } from './search-service.js';
import { noSuchPost, postView } from './views.js';

type Post = SocialModuleTypes.Post;

export interface NewPost extends Writing {
  id?: string | undefined;
  visibility?: Visibility | undefined;
  inReplyToId?: string | null | undefined;
  images?: { file: StoredFile; alt: string }[] | undefined;
}

/** A post's values, its HTML among them, which must be safe. */
export type Written = Omit<Models['social.post']['create'], 'authorId' | 'mentions'> & {
  content: string;
  mentions: Mention[];
};

const posts = new RateLimit({ name: 'social-post', max: 300, seconds: 3600 });

export const mentionsOf = ({ mentions }: Pick<Post, 'mentions'>): Mention[] => mentions as Mention[];

function checkLength(content: string, kind: Post['kind'], hasImages: boolean): void {
  if (!content && !hasImages) throw invalidFields({ content: 'Write something, or add an image.' });
  const most = kind === 'long' ? LONG_POST : settings().SOCIAL_THOUGHT_LENGTH;
  if (content.length <= most || lengthOf(content, most) <= most) return;
  throw invalidFields({
    content:
      kind === 'long'
        ? `A long post has at most ${most} characters.`
        : `A thought has at most ${most} characters. Make it a long post.`,
  });
}

/** Whoever a post was once addressed to stays so, since they may have it already. */
async function marked(content: string, kept: Mention[]): Promise<Pick<Written, 'content' | 'html' | 'mentions'>> {
  const keys = handlesIn(content).map(keyOf);
  if (keys.length > MAX.mentions) throw invalidFields({ content: `At most ${MAX.mentions} people can be mentioned.` });
  const named =
    keys.length > 0
      ? await db.socialProfile.findMany({ where: { key: { in: keys } }, select: { id: true, username: true } })
      : [];
  const mentions = [...new Map([...kept, ...named].map((one) => [one.id, one])).values()].slice(0, 2 * MAX.mentions);
  const person = (handle: string): string | undefined => {
    const key = keyOf(handle);
    // Someone of another server is looked up when the link is followed.
    return key.includes('@') || named.some(({ username }) => username.toLowerCase() === key)
      ? profilePath(key)
      : undefined;
  };
  return { content, mentions, html: toHtml(content, { person, tag: tagPath }) };
}

/** A mistyped name would leave a direct post unread, with no sign of it. One of another server is looked up later. */
function refuseUnknown(content: string): void {
  const keys = handlesIn(content).map(keyOf);
  if (keys.length > 0 && !keys.some((key) => key.includes('@')))
    throw invalidFields({ content: `Nobody here is called @${keys[0]}, so nobody would get this.` });
}

/** Creates or changes a post, with its hashtags, and tells those whom it mentions. */
async function store(
  author: Profile,
  values: Partial<Written> & Pick<Written, 'content'>,
  before?: Post,
): Promise<Post> {
  const data = { ...values, words: wordsFor(`${values.contentWarning ?? ''} ${values.content}`) };
  const listed = !author.domain && values.visibility === 'public';
  const post = unwrap(
    before
      ? await PostService.update(before.id, data)
      : await PostService.create({ ...(data as Written), authorId: author.id, listed }),
  );
  const where = { postId: post.id, inText: true };
  const names = hashtagsIn(post.content).slice(0, MAX.hashtags);
  if (before) await db.socialTag.deleteMany({ where: { ...where, name: { notIn: names } } });
  if (names.length > 0) {
    const rows = names.map((name) => ({ ...where, name, authorId: author.id, publishedAt: post.publishedAt }));
    await db.socialTag.createMany({ data: rows, skipDuplicates: true });
  }
  const parent = post.inReplyToId
    ? await db.socialPost.findFirst({ where: { id: post.inReplyToId }, select: { authorId: true } })
    : null;
  for (const id of new Set([...mentionsOf(post).map((one) => one.id), ...(parent ? [parent.authorId] : [])]))
    await tell(id, id === parent?.authorId ? 'reply' : 'mention', author, post.id);
  return post;
}

export async function visiblePost(id: string): Promise<Post> {
  const found = await PostService.get(id);
  if (!found.success)
    throw found.error.code === 'not_found' ? noSuchPost() : new ApiError(found.error.code, found.error.message);
  return found.data;
}

async function ownPost(id: string): Promise<[Profile, Post]> {
  const [author, post] = [await ownProfile(), await visiblePost(id)];
  if (post.authorId !== author.id) throw new ApiError('forbidden', 'Only its author can change a post.');
  return [author, post];
}

export class PostingService {
  /** A reply is addressed to the author that it answers, and by default is as private as their post. */
  public static create(
    actor: ApiActor,
    { images = [], content, kind = 'thought', ...given }: NewPost,
  ): Promise<ServiceResponse<PostView>> {
    return transact(actor, async () => {
      const author = await ownProfile();
      checkLength(content, kind, images.length > 0);
      if (!images.every(({ file }) => isPicture(file)))
        throw invalidFields({ images: 'Use PNG, JPEG, GIF, WebP or AVIF.' });
      await posts.spend(author.id);
      const parent = given.inReplyToId ? await postView(given.inReplyToId) : undefined;
      const answered =
        parent && parent.author.id !== author.id ? [{ id: parent.author.id, username: parent.author.username }] : [];
      const visibility = given.visibility ?? parent?.visibility ?? 'public';
      const text = await marked(content, answered);
      if (visibility === 'direct' && text.mentions.length === 0) refuseUnknown(content);
      const post = await store(author, {
        ...given,
        ...text,
        kind,
        contentWarning: given.contentWarning || null,
        visibility,
        publishedAt: clock.now().toISOString(),
      });
      unwrap(await ImageService.createMany(images.map((image, position) => ({ ...image, position, postId: post.id }))));
      await announce(author, { kind: 'posted', postId: post.id });
      return postView(post.id);
    });
  }

  public static edit(
    actor: ApiActor,
    { id, ...given }: Partial<Writing> & { id: string },
  ): Promise<ServiceResponse<PostView>> {
    return transact(actor, async () => {
      const [author, post] = await ownPost(id);
      const {
        content = post.content,
        kind = post.kind,
        contentWarning = post.contentWarning,
        sensitive = post.sensitive,
      } = given;
      checkLength(content, kind, (await db.socialImage.count({ where: { postId: id } })) > 0);
      await posts.spend(author.id);
      // Other servers go by this time, so it has to move forward.
      const editedAt = new Date(
        Math.max(clock.now().getTime(), Date.parse(post.editedAt ?? post.publishedAt) + 1),
      ).toISOString();
      const values = {
        ...(await marked(content, mentionsOf(post))),
        kind,
        sensitive,
        contentWarning: contentWarning || null,
        editedAt,
      };
      await store(author, values, post);
      await announce(author, { kind: 'edited', postId: id });
      return postView(id);
    });
  }

  /** Reads its mentions again, for when more people are known than when it was written. That is no edit. */
  public static mentionAgain(actor: ApiActor, id: string): Promise<ServiceResponse<Post>> {
    return transact(actor, async () => {
      const [author, post] = await ownPost(id);
      return store(
        author,
        { ...(await marked(post.content, mentionsOf(post))), contentWarning: post.contentWarning },
        post,
      );
    });
  }

  /** For a post that was written elsewhere, which no limit of length binds. With `id` it changes that one. */
  public static mirror(
    actor: ApiActor,
    values: Partial<Written> & Pick<Written, 'content'>,
    id?: string,
  ): Promise<ServiceResponse<Post>> {
    return transact(actor, async () => {
      const [author, before] = id ? await ownPost(id) : [await ownProfile()];
      return store(author, values, before);
    });
  }

  public static delete(actor: ApiActor, id: string): Promise<ServiceResponse<{ id: string }>> {
    return transact(actor, async () => {
      const [author, post] = await ownPost(id);
      return removePost(author, post);
    });
  }
}

/** Call it as the author. */
export async function removePost(author: Profile, { id, visibility, mentions }: Post): Promise<{ id: string }> {
  await announce(author, { kind: 'deleted', post: { id, visibility, mentions } });
  return unwrap(await PostService.delete(id));
}
