import { currentScope, outsideOperation } from '@/lib/core/context';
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
const uncommitted = new WeakMap<object, Map<string, News>>();
let timer: NodeJS.Timeout | undefined;

function gather(into: Map<string, News>, [model, owner, id]: News): void {
  const news: News = id && into.size < MAX_IDS ? [model, owner, id] : [model, owner];
  into.set(news.join(), news);
}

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
  // Only this much is kept until the commit, however many rows there are.
  const open = currentScope().transaction as object;
  const own = uncommitted.get(open) ?? new Map<string, News>();
  for (const { model: key, before, after } of changes) {
    const { owner, hasPolicy, access } = describe(key);
    const row = (after ?? before) as unknown as WireRow;
    if (access.read !== 'none') gather(own, [key, owner && (row[owner] as string), hasPolicy ? row.id : undefined]);
  }
  if (uncommitted.has(open)) return;
  uncommitted.set(open, own);
  afterCommit(() => {
    for (const news of own.values()) gather(gathered, news);
    timer ??= outsideOperation(() => setTimeout(() => void flush(), GATHER_MS));
  });
}
