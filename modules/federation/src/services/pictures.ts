import { Readable } from 'node:stream';
import { isPicture, StoringService } from '@modules/files';
import { actorFor, ImageService, ProfileService } from '@modules/social';
import type { StoredFile } from '@/lib/api';
import { unwrap } from '@/lib/api/service-response';
import { runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { transaction } from '@/lib/server';
import { download } from './network.js';
import { orNothing } from './refusals.js';
import { lock } from './tables.js';

const MAX_BYTES = 8 * 2 ** 20;

export interface PostPictures {
  id: string;
  version: number;
  images: { uri: string; alt: string }[];
}

/** Pictures are copied, so that readers call no other server, and so that the post's own rule covers them. */
async function copy(profileId: string, uri: string | null): Promise<StoredFile | null> {
  const answer = uri
    ? await orNothing(download(uri, { headers: { accept: 'image/*' }, maxBytes: MAX_BYTES }))
    : undefined;
  const type = answer?.headers['content-type']?.split(';')[0]?.trim().toLowerCase() ?? '';
  if (!answer || !isPicture({ type })) return null;
  return unwrap(
    await StoringService.store(
      actorFor(profileId),
      { name: type.replace('/', '.'), type },
      Readable.from([answer.bytes]),
    ),
  );
}

async function ofProfile(id: string): Promise<void> {
  const { avatarUri, headerUri } = unwrap(await ProfileService.get(id));
  const files = { avatar: await copy(id, avatarUri), header: await copy(id, headerUri) };
  await transaction(async () => {
    await lock(id);
    // If they have changed again, so has another job been queued.
    if (await db.socialProfile.count({ where: { id, avatarUri, headerUri } }))
      unwrap(await ProfileService.update(id, files));
  });
}

async function ofPost(authorId: string, { id: postId, version, images }: PostPictures): Promise<void> {
  const stored = (): ReturnType<typeof ImageService.list<'id' | 'uri'>> =>
    ImageService.list({ where: { postId }, select: ['id', 'uri'] });
  const had = unwrap(await stored());
  const files = await Promise.all(
    images.map(({ uri }) => copy(authorId, had.some((one) => one.uri === uri) ? null : uri)),
  );
  await transaction(async () => {
    await lock(authorId);
    if (!(await db.socialPost.count({ where: { id: postId, OR: [{ version }, { editedAt: null }] } }))) return;
    const now = unwrap(await stored());
    for (const { id, uri } of now) if (!images.some((one) => one.uri === uri)) unwrap(await ImageService.delete(id));
    for (const [position, { uri, alt }] of images.entries()) {
      const [kept, file] = [now.find((one) => one.uri === uri), files[position]];
      if (kept) unwrap(await ImageService.update(kept.id, { alt, position }));
      else if (file) unwrap(await ImageService.create({ postId, uri, alt, position, file }));
    }
  });
}

export async function fetchPictures(profileId: string, post: PostPictures | undefined): Promise<void> {
  await orNothing(runAs(actorFor(profileId), () => (post ? ofPost(profileId, post) : ofProfile(profileId))));
}
