import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { transact } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { wallTime } from '@/lib/i18n/format';

/** That of their profile, or else of the browser that they last used. A key has none, so its days are UTC's. */
export async function homeZoneOf(actor: ApiActor | null): Promise<string> {
  if (actor?.timeZone ?? !actor?.userId) return actor?.timeZone ?? 'UTC';
  return (await db.tasksHome.findFirst({ where: { userId: actor.userId ?? '' } }))?.timeZone ?? 'UTC';
}

export async function todayOf(actor: ApiActor | null): Promise<string> {
  return wallTime(clock.now().toISOString(), await homeZoneOf(actor)).slice(0, 10);
}

/** A person's one row has their own id. */
export async function ensureHome(userId: string): Promise<void> {
  await db.tasksHome.createMany({ data: { id: userId, userId }, skipDuplicates: true });
}

export class ZoneService {
  public static async set(actor: ApiActor, timeZone: string): Promise<ServiceResponse<null>> {
    return transact(actor, async () => {
      if (!actor.userId) throw new ApiError('forbidden', 'Only a person has a home zone.');
      await ensureHome(actor.userId);
      await db.tasksHome.updateMany({ where: { userId: actor.userId }, data: { timeZone } });
      return null;
    });
  }
}
