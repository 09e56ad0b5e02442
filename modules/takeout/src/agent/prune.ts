import { z } from 'zod';
import { JobProcessor, jobs } from '@nexus/agent';
import { clock } from '@/lib/core/clock';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { getStorageProvider } from '@/lib/core/storage';
import { mayDeleteFiles } from '@/lib/core/storage/deleting';
import { transaction } from '@/lib/server';
import { storageKeyOf } from '../services/export-service.js';

async function deleteOne(): Promise<boolean> {
  const archive = await db.takeoutArchive.findFirst({ where: { expiresAt: { lte: clock.now() } } });
  if (!archive) return false;
  if (!(await mayDeleteFiles())) return jobs.enqueue('takeout.prune', {}, { delaySeconds: 300 }).then(() => false);
  await (await getStorageProvider()).delete(storageKeyOf(archive.id));
  await db.takeoutArchive.deleteMany({ where: { id: archive.id } });
  return true;
}

export class PruneProcessor extends JobProcessor<unknown> {
  public static readonly jobType = 'takeout.prune';
  public static readonly schedule = { cron: '50 3 * * *' };
  public static readonly teamConcurrency = 1;
  public schema = z.strictObject({});

  public async process(): Promise<void> {
    while (await asSystem('it prunes for every team', () => transaction(deleteOne)));
  }
}
