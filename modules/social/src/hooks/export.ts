import { currentActor } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { describe, everyPage } from '@/lib/models';
import { HookSystem } from '@/lib/modules/hooks';

async function allOf(key: string, where: Record<string, string>): Promise<unknown[]> {
  return (await Array.fromAsync(everyPage(describe(key), { where }))).flat();
}

/** A person's export has what they wrote and did, and nobody else's posts. */
export function init(): void {
  HookSystem.addFilter('user.export', async (all) => {
    const id = currentActor()?.userId ?? '';
    const username = { select: { username: true } };
    const own: Record<string, unknown> = {
      'social.profile': await allOf('social.profile', { id }),
      'social.image': await db.socialImage.findMany({ where: { post: { authorId: id } } }),
      'social.follow': await db.socialFollow.findMany({
        where: { followerId: id },
        select: { state: true, followee: username },
      }),
      'social.block': await db.socialBlock.findMany({ where: { blockerId: id }, select: { blocked: username } }),
    };
    for (const key of ['social.post', 'social.like', 'social.boost', 'social.tag'])
      own[key] = await allOf(key, { authorId: id });
    return { ...all, ...own };
  });
}
