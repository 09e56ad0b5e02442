import { z } from 'zod';
import { JobProcessor } from '@nexus/agent';
import { clock } from '@/lib/core/clock';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { chunks } from '@/lib/models/description';
import { settings } from '../settings.js';

/** Each file keeps its newest version, and the one that it had at each checkpoint. */
async function pruneVault(teamId: string, vaultId: string, before: Date): Promise<number> {
  const old = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM (
      SELECT id, mark, "updatedAt", lead(mark) OVER (PARTITION BY "noteId", "attachmentId" ORDER BY version, mark) AS next
      FROM "NotesRevision" WHERE "teamId" = ${teamId}::uuid AND "vaultId" = ${vaultId}::uuid) revision
    WHERE "updatedAt" < ${before} AND next IS NOT NULL AND NOT EXISTS (
      SELECT FROM "NotesCheckpoint" checkpoint WHERE "teamId" = ${teamId}::uuid AND "vaultId" = ${vaultId}::uuid
        AND checkpoint.mark > revision.mark AND checkpoint.mark < next)`;
  for (const some of chunks(old, 2000))
    await db.notesRevision.deleteMany({ where: { teamId, id: { in: some.map(({ id }) => id) } } });
  return old.length;
}

export class PruneProcessor extends JobProcessor<unknown> {
  public static readonly jobType = 'notes.prune';
  public static readonly schedule = { cron: '30 4 * * *' };
  public static readonly timeoutSeconds = 3 * 3600;
  public schema = z.strictObject({});

  public process(): Promise<{ count: number }> {
    return asSystem('it prunes for every team', async () => {
      const days = settings().NOTE_REVISION_RETENTION_DAYS;
      if (!days) return { count: 0 };
      const before = new Date(clock.now().getTime() - days * 86_400_000);
      let count = 0;
      for (const { teamId, id } of await db.notesVault.findMany({ select: { teamId: true, id: true } }))
        count += await pruneVault(teamId, id, before);
      return { count };
    });
  }
}
