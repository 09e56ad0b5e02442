import { v7 as uuidv7 } from 'uuid';
import type { QueuedAction } from '@modules/sync';
import { api, uploadFile, filePath, type StoredFile } from '@/lib/api';
import type { PostChange, ProfileChange } from '../domain/changes.js';
import { SOURCES } from '../domain/routes.js';
import { clip, toHtml } from '../domain/text.js';
import type { Person, PostView, ProfileView, Visibility, Writing } from '../schemas.js';
import { bookmarks, t } from './local.js';

type Request = Pick<QueuedAction, 'method' | 'body'> & { below?: string };

export interface Draft extends Writing {
  visibility: Visibility;
  images: { file: StoredFile; alt: string }[];
}

const titleOf = ({ content, author }: PostView): string =>
  content ? `“${clip(content, 40)}”` : t('a post by {{name}}', { name: author.username });
const toggling = (on: boolean, below: string): Request => ({ method: on ? 'POST' : 'DELETE', below });

// Each of these shows at once, and waits in the outbox.

function changePost(post: PostView, { below = '', ...request }: Request, values: PostChange | null): Promise<string> {
  return bookmarks.act({
    ...request,
    path: `/social/posts/${post.id}${below}`,
    title: titleOf(post),
    effects: [{ model: 'social.post', id: post.id, values }],
  });
}

function changeProfile(
  { username }: Person,
  { below = '', ...request }: Request,
  values: ProfileChange,
): Promise<string> {
  const effects = [{ model: 'social.profile', id: username, values }];
  return bookmarks.act({
    ...request,
    path: `/social${SOURCES.profile(username)}${below}`,
    title: `@${username}`,
    effects,
  });
}

export function publish(
  { id: authorId, username, name, avatar, locked }: Person,
  draft: Draft,
  inReplyToId: string | null,
): Promise<string> {
  const { content, kind = 'thought', contentWarning = null, sensitive = false, visibility, images } = draft;
  const post: PostView = {
    id: uuidv7(),
    kind,
    content,
    contentWarning,
    sensitive,
    visibility,
    inReplyToId,
    author: { id: authorId, username, name, avatar, locked },
    html: toHtml(content),
    mentions: [],
    images: images.map(({ file, alt }) => ({ url: filePath(file), alt })),
    labels: [],
    counts: { replies: 0, likes: 0, boosts: 0 },
    liked: false,
    boosted: false,
    url: null,
    publishedAt: new Date().toISOString(),
    editedAt: null,
  };
  const effects = [{ model: 'social.post', id: post.id, values: post }];
  return bookmarks.act({
    path: '/social/posts',
    body: { ...draft, id: post.id, inReplyToId },
    title: titleOf(post),
    effects,
  });
}

export function edit(post: PostView, { content, kind, contentWarning = null, sensitive }: Writing): Promise<string> {
  const body = { content, kind, contentWarning, sensitive };
  return changePost(
    post,
    { method: 'PATCH', body },
    { ...body, html: toHtml(content), editedAt: new Date().toISOString() },
  );
}

export const remove = (post: PostView): Promise<string> => changePost(post, { method: 'DELETE' }, null);
export const like = (post: PostView): Promise<string> =>
  changePost(post, toggling(!post.liked, '/like'), { liked: !post.liked });
export const boost = (post: PostView): Promise<string> =>
  changePost(post, toggling(!post.boosted, '/boost'), { boosted: !post.boosted });

export function follow(profile: ProfileView): Promise<string> {
  const state = profile.locked || profile.url ? 'pending' : 'accepted';
  return changeProfile(profile, toggling(!profile.following, '/follow'), {
    following: profile.following ? null : state,
  });
}

export function label(subject: PostView | ProfileView, name: string, on: boolean): Promise<string> {
  const request = on ? { below: '/labels', body: { name } } : toggling(false, `/labels/${encodeURIComponent(name)}`);
  return 'author' in subject
    ? changePost(subject, request, { label: { name, on } })
    : changeProfile(subject, request, { label: { name, on } });
}

const LONGEST_SIDE = 2048;

/** Drawn anew, which makes it smaller and leaves out where and with what it was taken. A GIF would lose its motion. */
export async function uploadPicture(picked: File): Promise<StoredFile> {
  const bitmap = picked.type === 'image/gif' ? undefined : await createImageBitmap(picked).catch(() => undefined);
  if (!bitmap) return uploadFile(api, picked, 'picture');
  const scale = Math.min(1, LONGEST_SIDE / Math.max(bitmap.width, bitmap.height));
  const canvas = new OffscreenCanvas(Math.ceil(bitmap.width * scale), Math.ceil(bitmap.height * scale));
  canvas.getContext('2d')?.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  return uploadFile(
    api,
    await canvas.convertToBlob({ type: picked.type === 'image/jpeg' ? picked.type : 'image/png', quality: 0.88 }),
    'picture',
  );
}
