import { v7 as uuidv7 } from 'uuid';
import type { SocialModuleTypes as Rows } from '@/lib/api';
import { runAs } from '@/lib/core/context';
import { HookSystem, type Filter } from '@/lib/modules/hooks';

export type Deed =
  | { kind: 'posted' | 'edited'; postId: string }
  | { kind: 'deleted'; post: Pick<Rows.Post, 'id' | 'visibility' | 'mentions'> }
  | { kind: 'liked' | 'unliked' | 'boosted' | 'unboosted'; reaction: Rows.Like }
  | { kind: 'followed' | 'unfollowed' | 'accepted' | 'rejected'; follow: Rows.Follow }
  | { kind: 'blocked' | 'unblocked'; block: Rows.Block }
  | { kind: 'changedProfile' }
  | { kind: 'left' };

/** `id` sorts acts by their time. */
export type Act = Deed & { id: string; by: { id: string; username: string } };

declare module '@/lib/modules/hook-types' {
  interface CustomEvents {
    /** Someone of this server has done something that others may need to hear of. It has no actor. */
    'social.acted': Act;
  }
  interface CustomFilters {
    /** A chance to find out about a handle or an address that is not known here, and to give the row's id. */
    'social.lookUp': Filter<{ query: string; profileId?: string; postId?: string }>;
  }
}

export async function announce(
  { id, username, domain }: Pick<Rows.Profile, 'id' | 'username' | 'domain'>,
  deed: Deed,
): Promise<void> {
  if (!domain)
    await runAs(null, () => HookSystem.dispatch('social.acted', { ...deed, id: uuidv7(), by: { id, username } }));
}
