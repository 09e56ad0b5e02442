import { requireActor } from '@/lib/api/context';
import { unwrap } from '@/lib/api/service-response';
import type { ApiActor } from '@/lib/api/actor';
import { HookSystem } from '@/lib/modules/hooks';
import { LogService } from '../services/log-service.js';

async function* pagesOf(actor: ApiActor): AsyncGenerator<object[]> {
  for (let cursor: string | null | undefined; cursor !== null;) {
    const page = await LogService.ofTeam(actor, { take: 500, cursor });
    yield unwrap(page);
    cursor = (page.success && page.meta?.nextCursor) || null;
  }
}

/** The log as its page shows it, so with nothing that the owner may not read. */
export function init(): void {
  HookSystem.addFilter('takeout.tables', (tables, locals) => ({
    ...tables,
    'audit.entry': () => pagesOf(requireActor({ locals })),
  }));
}
