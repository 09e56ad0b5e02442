import { logger } from '@/lib/core/logger';
import { HookSystem } from '@/lib/modules/hooks';

/** A listener runs after the commit, as the actor that caused it. */
export function init(): void {
  HookSystem.on('crm.deal.won', ({ row }, { actor }) => {
    logger.info({ deal: row.id, team: row.teamId, actor: actor?.id }, 'A deal was won');
  });
}
