import { unwrap } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { HookSystem } from '@/lib/modules/hooks';
import { CompanyService } from '../services/company-service.js';
import { ContactService } from '../services/contact-service.js';
import { DealService } from '../services/deal-service.js';

const COMPANIES = [
  'Harbour Freight Lines',
  'Juniper Labs',
  'Kestrel Energy',
  'Lantern Books',
  'Meridian Health',
  'Northbank Studio',
];
const FIRST_NAMES = ['Amara', 'Bruno', 'Chiara', 'Dev', 'Elif', 'Farid', 'Greta', 'Hiro'];
const LAST_NAMES = ['Okafor', 'Lindqvist', 'Moreau', 'Tanaka', 'Silva'];
const OFFERS = ['Annual plan', 'Pilot', 'Extra seats', 'Support contract'];
const STAGES = ['lead', 'qualified', 'lead', 'won', 'qualified', 'lost', 'lead'] as const;
const DAY_MS = 24 * 60 * 60 * 1000;

const pick = <T>(items: readonly T[], at: number): T => items[at % items.length] as T;

export function init(): void {
  HookSystem.addFilter('platform.demo', async ({ actor, fresh }) => {
    if (!fresh || !actor?.teamId) return;
    const sites = COMPANIES.map((name) => ({
      name,
      website: `https://${name.split(' ')[0]?.toLowerCase()}.example.com`,
    }));
    const companies = unwrap(await CompanyService.createMany(sites, actor));

    const people = Array.from({ length: FIRST_NAMES.length * LAST_NAMES.length }, (_, at) => {
      const name = `${pick(FIRST_NAMES, at)} ${pick(LAST_NAMES, at)}`;
      const email = `${name.toLowerCase().replace(' ', '.')}@example.com`;
      return { name, email, stage: pick(STAGES, at), score: (at * 37) % 101, companyId: pick(companies, at).id };
    });
    const contacts = unwrap(await ContactService.createMany(people, actor));

    const deals = contacts.slice(0, 12).map((contact, at) => ({
      title: `${pick(OFFERS, at)} for ${pick(COMPANIES, at)}`,
      amount: String(1200 + ((at * 7919) % 40) * 450),
      closesOn: new Date(clock.now().getTime() + (at * 5 + 3) * DAY_MS).toISOString().slice(0, 10),
      won: contact.stage === 'won',
      contactId: contact.id,
    }));
    unwrap(await DealService.createMany(deals, actor));
  });
}
