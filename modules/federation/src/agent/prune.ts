import { z } from 'zod';
import { JobProcessor } from '@nexus/agent';
import { clock } from '@/lib/core/clock';
import { db } from '@/lib/core/db';
import { DAY_MS, own } from '../services/tables.js';

export class PruneProcessor extends JobProcessor<unknown> {
  public static readonly jobType = 'federation.prune';
  public static readonly schedule = { cron: '50 3 * * *' };
  public schema = z.strictObject({});

  public process(): Promise<unknown> {
    const now = clock.now();
    return own(async () => ({
      receipts: (await db.federationReceipt.deleteMany({ where: { expiresAt: { lt: now } } })).count,
      activities: (
        await db.federationActivity.deleteMany({ where: { createdAt: { lt: new Date(now.getTime() - 7 * DAY_MS) } } })
      ).count,
    }));
  }
}
