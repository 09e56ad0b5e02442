import { z } from 'zod';
import { JobProcessor } from '@nexus/agent';
import { clock } from '@/lib/core/clock';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';

export class PruneProcessor extends JobProcessor<unknown> {
  public static readonly jobType = 'user.prune';
  public static readonly schedule = { cron: '40 3 * * *' };
  public schema = z.strictObject({});

  public process(): Promise<unknown> {
    const where = { expiresAt: { lt: clock.now() } };
    return asSystem('it prunes for everyone', async () => ({
      sessions: (await db.userSession.deleteMany({ where })).count,
      links: (await db.userVerification.deleteMany({ where })).count,
    }));
  }
}
