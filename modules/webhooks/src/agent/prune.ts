import { z } from 'zod';
import { JobProcessor } from '@nexus/agent';
import { clock } from '@/lib/core/clock';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';

const KEPT_DAYS = 30;

export class PruneProcessor extends JobProcessor<unknown> {
  public static readonly jobType = 'webhooks.prune';
  public static readonly schedule = { cron: '0 3 * * *' };
  public schema = z.strictObject({});

  public process(): Promise<{ count: number }> {
    const where = { createdAt: { lt: new Date(clock.now().getTime() - KEPT_DAYS * 86_400_000) } };
    return asSystem('it prunes for every team', () => db.webhooksDelivery.deleteMany({ where }));
  }
}
