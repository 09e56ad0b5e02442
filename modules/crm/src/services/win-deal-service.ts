import type { CrmModuleTypes } from '@/lib/api';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { transact, unwrap } from '@/lib/api/service-response';
import { HookSystem, type Filter } from '@/lib/modules/hooks';
import { ContactService } from './contact-service.js';
import { DealService } from './deal-service.js';

type Deal = CrmModuleTypes.Deal;

declare module '@/lib/modules/hook-types' {
  interface CustomFilters {
    /** May veto the win. */
    'crm.deal.beforeWin': Filter<Deal>;
  }
  interface CustomEvents {
    'crm.deal.won': { row: Deal };
  }
}

export class WinDealService {
  /** Marks a deal and its contact as won: both, or neither. Winning it again changes nothing. */
  public static async win(actor: ApiActor, id: string): Promise<ServiceResponse<Deal>> {
    return transact(actor, async () => {
      const deal = unwrap(await DealService.get(id));
      if (deal.won) return deal;
      await HookSystem.filter('crm.deal.beforeWin', deal);

      // With the version, only one of two wins at once gets through.
      const won = unwrap(await DealService.update(id, { won: true, version: deal.version }));
      unwrap(await ContactService.update(won.contactId, { stage: 'won' }));

      HookSystem.dispatch('crm.deal.won', { row: won });
      // The generated service has already passed it through the `crm.deal.read` filters.
      return won;
    });
  }
}
