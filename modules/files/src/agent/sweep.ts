import { z } from 'zod';
import { JobProcessor, jobs, type AgentJob } from '@nexus/agent';
import { clock } from '@/lib/core/clock';
import { asSystem } from '@/lib/core/context';
import { db, Prisma } from '@/lib/core/db';
import { mayDeleteFiles } from '@/lib/core/storage/deleting';
import { getStorageProvider } from '@/lib/core/storage';
import { platform, transaction } from '@/lib/server';
import { fileKeysOf, modelsWithFiles, storageKeyOf } from '../file-fields.js';

const payloadSchema = z.strictObject({ orphans: z.boolean().default(false) });
type Payload = z.output<typeof payloadSchema>;

const LOOSE_DAYS = 1;
/** Longer than any deploy, during which an older worker does not know of a new file field. */
const ORPHAN_DAYS = 7;

const daysAgo = (days: number): Date => new Date(clock.now().getTime() - days * 86_400_000);

/** Uploads that were never used, and those whose row went without a hook: by a direct write, or with its field. */
async function discardOrphans(): Promise<void> {
  const unused = { state: { in: ['uploading' as const, 'loose' as const] }, createdAt: { lt: daysAgo(LOOSE_DAYS) } };
  await db.filesUpload.updateMany({ where: unused, data: { state: 'discarded' } });
  // After a rollback, fields that this code does not know may hold files.
  if (platform().isBehind) return;
  const held = modelsWithFiles().flatMap((model) =>
    fileKeysOf(model).map(
      (key) => `AND NOT EXISTS (SELECT FROM "${model.table}" holder WHERE holder."${key}" ->> 'id' = upload.id::text)`,
    ),
  );
  await db.$executeRaw`UPDATE "FilesUpload" upload SET state = 'discarded'
    WHERE state = 'attached' AND "updatedAt" < ${daysAgo(ORPHAN_DAYS)} ${Prisma.raw(held.join(' '))}`;
}

async function deleteSome(): Promise<number> {
  if (!(await mayDeleteFiles())) {
    await jobs.enqueue('files.sweep', {}, { delaySeconds: 300 });
    return 0;
  }
  const storage = await getStorageProvider();
  const batch = await db.filesUpload.findMany({ where: { state: 'discarded' }, select: { id: true }, take: 100 });
  await Promise.all(batch.map(({ id }) => storage.delete(storageKeyOf(id))));
  return (await db.filesUpload.deleteMany({ where: { id: { in: batch.map(({ id }) => id) } } })).count;
}

/** Deletes the bytes of discarded files, and then their rows. */
export class SweepProcessor extends JobProcessor<Payload> {
  public static readonly jobType = 'files.sweep';
  public static readonly schedule = { cron: '20 3 * * *', payload: { orphans: true } };
  public static readonly teamConcurrency = 1;
  public static readonly timeoutSeconds = 3600;
  public schema = payloadSchema;

  public process({ payload }: AgentJob<Payload>): Promise<{ deleted: number }> {
    return asSystem('it sweeps up after every team', async () => {
      if (payload.orphans) await discardOrphans();
      for (let deleted = 0; ;) {
        const count = await transaction(deleteSome);
        if (count === 0) return { deleted };
        deleted += count;
      }
    });
  }
}
