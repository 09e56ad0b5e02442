import { z } from 'zod';
import { JobProcessor } from '@nexus/agent';
import { clock } from '@/lib/core/clock';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';

const KEPT_DAYS = 30;

export class PruneProcessor extends JobProcessor<unknown> {
  public static readonly jobType = 'sync.prune';
  public static readonly schedule = { cron: '0 4 * * *' };
  public schema = z.strictObject({});

  /** From the start of each log, with no gap. The newest old batch stays, since a cursor may rest on it. */
  public async process(): Promise<{ count: number }> {
    const before = new Date(clock.now().getTime() - KEPT_DAYS * 86_400_000);
    const count = await asSystem(
      'it prunes for everyone',
      () => db.$executeRaw`DELETE FROM "SyncBatch" batch
        USING (SELECT owner, max(number) AS number FROM "SyncBatch" WHERE "createdAt" < ${before} GROUP BY owner) old
        WHERE batch.owner = old.owner AND batch.number < old.number`,
    );
    return { count };
  }
}
