// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { PageRegistry } from '@/lib/registries/page-registry';

export async function init(): Promise<void> {
  PageRegistry.add({ path: '/contacts', title: 'Contacts', scope: 'team', role: 'viewer', icon: 'users', nav: 'main', model: 'crm.contact', columns: ['name', 'email', 'companyId', 'stage', 'score'] });
  PageRegistry.add({ path: '/companies', title: 'Companies', scope: 'team', role: 'viewer', icon: 'building', nav: 'main', model: 'crm.company' });
  PageRegistry.add({ path: '/deals', title: 'Deals', scope: 'team', role: 'member', icon: 'handshake', nav: 'main', model: 'crm.deal', columns: ['title', 'contactId', 'amount', 'closesOn', 'won'] });
  const steps: (() => unknown)[] = [
    (await import('./hooks/demo.js')).init,
    (await import('./hooks/log-won-deal.js')).init,
  ];
  for (const step of steps) await step();
}
