import type { CrmModuleTypes } from '@/lib/api';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { transact, unwrap } from '@/lib/api/service-response';
import { db } from '@/lib/core/db';
import { scoreOf } from '../domain/score.js';
import { ContactService } from './contact-service.js';

export class ScoringService {
  /** Brings these contacts' scores up to date, and gives how many changed. Doing it again changes nothing. */
  public static async score(
    actor: ApiActor | null,
    contacts: CrmModuleTypes.Contact[],
  ): Promise<ServiceResponse<number>> {
    return transact(actor, async () => {
      const where = { contactId: { in: contacts.map(({ id }) => id) } };
      const groups = await db.crmDeal.groupBy({ by: ['contactId'], where, _count: true });
      const deals = new Map(groups.map(({ contactId, _count }) => [contactId, _count]));
      let changed = 0;
      for (const contact of contacts) {
        const score = scoreOf(contact, deals.get(contact.id) ?? 0);
        if (score === contact.score) continue;
        unwrap(await ContactService.update(contact.id, { score }));
        changed++;
      }
      return changed;
    });
  }
}
