import { outsideOperation } from '@/lib/core/context';
import { logger } from '@/lib/core/logger';
import { afterCommit, signals } from '@/lib/server';
import { describe } from '@/lib/models';
import { chunks, type WireRow } from '@/lib/models/description';
import type { Change } from '@/lib/modules/hooks';

export const TOPIC = 'rows';

/** Rows of one model and owner have changed. `id` is given for a model with a policy, a few rows at a time. */
export type News = [model: string, owner: string | null, id?: string];

const GATHER_MS = 25;
/** A signal holds 8,000 bytes. */
const PER_SIGNAL = 35;
const MAX_IDS = 200;

const gathered = new Map<string, News>();
let timer: NodeJS.Timeout | undefined;

export async function flush(): Promise<void> {
  const all = [...gathered.values()];
  clearTimeout(timer);
  timer = undefined;
  gathered.clear();
  try {
    for (const some of chunks(all, PER_SIGNAL)) await signals.publish(TOPIC, JSON.stringify(some));
  } catch (err) {
    logger.debug({ err }, 'Cannot announce changes');
  }
}

/** After the commit, and many at once: a NOTIFY inside each transaction would make all their commits wait in line. */
export function announce(changes: Change[]): void {
  afterCommit(() => {
    for (const { model: key, before, after } of changes) {
      const { owner, hasPolicy, access } = describe(key);
      if (access.read === 'none') continue;
      const row = (after ?? before) as unknown as WireRow;
      const news: News = [key, owner && (row[owner] as string)];
      if (hasPolicy && gathered.size < MAX_IDS) news.push(row.id);
      gathered.set(news.join(), news);
    }
    timer ??= outsideOperation(() => setTimeout(() => void flush(), GATHER_MS));
  });
}
