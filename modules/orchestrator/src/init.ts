import { createHash, timingSafeEqual } from 'node:crypto';
import { authenticateAgent, closeQueue, isAgentToken, openQueue } from '@nexus/agent';
import type { ApiActor } from '@/lib/api/actor';
import { platform } from '@/lib/core/platform';
import { HookSystem } from '@/lib/modules/hooks';
import { AuthenticatorRegistry, type Credentials } from '@/lib/registries/authenticator-registry';

const SCRAPER: ApiActor = {
  type: 'key',
  id: 'metrics',
  name: 'Metrics',
  userId: null,
  teamId: null,
  role: null,
  operator: true,
};

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** A scraper has no session, so `METRICS_TOKEN` stands in for an operator, on this one path. */
function isScraper({ path, bearer }: Credentials): boolean {
  const token = path === '/api/orchestrator/metrics' ? platform().settings.metricsToken : undefined;
  return token !== undefined && bearer !== undefined && timingSafeEqual(digest(bearer), digest(token));
}

export function init(): void {
  HookSystem.addFilter('platform.starting', openQueue);
  HookSystem.on('platform.stopped', closeQueue);
  AuthenticatorRegistry.register({
    id: 'agent',
    match: ({ bearer }) => isAgentToken(bearer),
    authenticate: ({ bearer = '' }) => authenticateAgent(bearer),
  });
  AuthenticatorRegistry.register({ id: 'metrics', match: isScraper, authenticate: () => Promise.resolve(SCRAPER) });
}
