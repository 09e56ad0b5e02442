import type { CrmModuleTypes } from '@nexus/sdk';

type Contact = Pick<CrmModuleTypes.Contact, 'stage' | 'email' | 'companyId'>;

const BY_STAGE: Record<CrmModuleTypes.Stage, number> = { lead: 10, qualified: 35, won: 50, lost: 0 };
const MAX_DEALS_COUNTED = 3;

/** From 0 to 100: how far along a contact is, how well we know them, and how many deals they have. */
export function scoreOf({ stage, email, companyId }: Contact, deals: number): number {
  if (stage === 'lost') return 0;
  return BY_STAGE[stage] + (email ? 10 : 0) + (companyId ? 10 : 0) + 10 * Math.min(deals, MAX_DEALS_COUNTED);
}
