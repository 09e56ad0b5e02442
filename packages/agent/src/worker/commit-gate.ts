import pLimit, { type LimitFunction } from 'p-limit';
import { platform } from '@/lib/core/platform';

let everyone: LimitFunction | undefined;
const byOwner = new Map<string, { limit: LimitFunction; users: number }>();

/**
 * A commit holds a connection for as long as its work takes, and there are more jobs than connections. Commits wait
 * here, so that some connections stay free for plain queries: of the pool, and of each team's share in it.
 */
export async function whenRoomToCommit<T>(owner: string, commit: () => Promise<T>): Promise<T> {
  const { poolSize } = platform().settings;
  const shared = (everyone ??= pLimit(Math.max(1, poolSize - 2)));
  const own = byOwner.get(owner) ?? { limit: pLimit(Math.max(1, Math.ceil(poolSize / 2) - 1)), users: 0 };
  byOwner.set(owner, own);
  own.users++;
  try {
    return await own.limit(() => shared(commit));
  } finally {
    if (--own.users === 0) byOwner.delete(owner);
  }
}
