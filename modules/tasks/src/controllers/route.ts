import { useAddress, type Address } from '@/components/ui/use-address';
import type { PageInfo } from '@/lib/pages/page-context';

export type View = 'today' | 'inbox' | 'scheduled' | 'anytime' | 'logbook' | 'projects';

export interface Route extends Address {
  view: View;
  projectId: string | undefined;
}

const OWN = /^\/(?:(today|inbox|scheduled|anytime|logbook)|projects(?:\/([^/]+))?)\/?$/;

export function useRoute(page: PageInfo): Route {
  const address = useAddress(page, OWN);
  const [view = 'projects', projectId] = address.parts;
  return { ...address, view: view as View, projectId };
}
