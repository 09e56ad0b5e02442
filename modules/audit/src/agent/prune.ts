import { z } from 'zod';
import { JobProcessor } from '@nexus/agent';
import { clock } from '@/lib/core/clock';
import { asSystem } from '@/lib/core/context';
import { runStatement } from '@/lib/core/db';
import { settings } from '../settings.js';

const BATCH = 10_000;

// By owner, since every index leads with it.
const oldOf = (table: string, owners: string, key: string): string => `("${key}", id) IN (
  SELECT old.* FROM "${owners}" owner, LATERAL (
    SELECT "${key}", id FROM "${table}" WHERE "${key}" = owner.id AND "createdAt" < $1 LIMIT ${BATCH}) old LIMIT ${BATCH})`;

const STATEMENTS = [
  `DELETE FROM "AuditEntry" WHERE ${oldOf('AuditEntry', 'Team', 'teamId')}`,
  `DELETE FROM "AuditPersonalEntry" WHERE ${oldOf('AuditPersonalEntry', 'User', 'userId')}`,
  `DELETE FROM "AuditPlatformEntry" WHERE id IN (SELECT id FROM "AuditPlatformEntry" WHERE "createdAt" < $1 LIMIT ${BATCH})`,
];

export class PruneProcessor extends JobProcessor<unknown> {
  public static readonly jobType = 'audit.prune';
  public static readonly schedule = { cron: '10 4 * * *' };
  public static readonly timeoutSeconds = 3 * 3600;
  public schema = z.strictObject({});

  public async process(): Promise<{ count: number }> {
    const days = settings().AUDIT_RETENTION_DAYS;
    if (!days) return { count: 0 };
    const values = [new Date(clock.now().getTime() - days * 86_400_000)];
    let count = 0;
    for (const text of STATEMENTS) {
      for (let deleted = BATCH; deleted === BATCH; count += deleted)
        deleted = (await asSystem('it prunes for everyone', () => runStatement({ text, values }))).rowCount ?? 0;
    }
    return { count };
  }
}
