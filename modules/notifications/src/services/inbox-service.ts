import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { transact, unwrap } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { currentOperation } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { platform, productFor } from '@/lib/server';
import { NotificationService } from './notification-service.js';

export interface Notice {
  title: string;
  text?: string;
  /** Where it leads, on the current product. */
  path?: `/${string}`;
}

const clip = (text: string, max: number): string => Array.from(text).slice(0, max).join('');

/** Tells a person something, on whichever product they are, once the current transaction commits. */
export async function notify(userId: string, { title, text, path }: Notice): Promise<void> {
  const { url } = currentOperation().product ?? productFor(platform().products);
  const recipient: ApiActor = { type: 'user', id: userId, name: '', userId, teamId: null, role: null, operator: false };
  const data = { title: clip(title, 300), text: text ? clip(text, 2000) : null, url: path ? url + path : null };
  unwrap(await NotificationService.create(data, undefined, recipient));
}

export class InboxService {
  /** One, or else all. */
  public static async markRead(actor: ApiActor, id?: string): Promise<ServiceResponse<null>> {
    return transact(actor, async () => {
      const readAt = clock.now().toISOString();
      const first = id ?? unwrap(await NotificationService.list({ where: { readAt: null }, take: 1 }))[0]?.id;
      // One goes through the service, whose hooks tell the person's other tabs.
      if (first) unwrap(await NotificationService.update(first, { readAt }));
      if (!id) await db.notification.updateMany({ where: { readAt: null }, data: { readAt } });
      return null;
    });
  }
}
