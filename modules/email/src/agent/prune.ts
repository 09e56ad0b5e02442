import { z } from 'zod';
import { JobProcessor } from '@nexus/agent';
import { clock } from '@/lib/core/clock';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';

const KEPT_DAYS = 30;

export class PruneProcessor extends JobProcessor<unknown> {
  public static readonly jobType = 'email.prune';
  public static readonly schedule = { cron: '10 3 * * *' };
  public schema = z.strictObject({});

  public process(): Promise<{ count: number }> {
    const where = { createdAt: { lt: new Date(clock.now().getTime() - KEPT_DAYS * 86_400_000) } };
    return asSystem('mail belongs to no team', () => db.emailMessage.deleteMany({ where }));
  }
}
