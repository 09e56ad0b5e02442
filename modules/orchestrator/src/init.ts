import { createHash, timingSafeEqual } from 'node:crypto';
import { z } from 'zod';
import { authenticateAgent, closeQueue, deleteJobsOf, isAgentToken, openQueue } from '@nexus/agent';
import type { ApiActor } from '@/lib/api/actor';
import { defineSettings } from '@/lib/core/module-settings';
import { HookSystem } from '@/lib/modules/hooks';
import { AuthenticatorRegistry, type Credentials } from '@/lib/registries/authenticator-registry';
import { queueDeletion } from './agent/finish-deletion.js';
import { startRecording } from './traffic/recorder.js';

const SCRAPER: ApiActor = {
  type: 'key',
  id: 'metrics',
  name: 'Metrics',
  userId: null,
  teamId: null,
  role: null,
  operator: true,
};

const settings = defineSettings(
  z.object({ METRICS_TOKEN: z.string().min(32, 'must have at least 32 characters').optional() }),
);

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** A scraper has no session, so `METRICS_TOKEN` stands in for an operator, on this one path. */
function isScraper({ path, bearer }: Credentials): boolean {
  const token = path === '/api/orchestrator/metrics' ? settings().METRICS_TOKEN : undefined;
  return token !== undefined && bearer !== undefined && timingSafeEqual(digest(bearer), digest(token));
}

export function init(): void {
  settings();
  // A job's payload and log are its owner's data too.
  HookSystem.onChange(async (changes) => {
    for (const { model, before, after } of changes)
      if (before && !after && (model === 'team.team' || model === 'user.user')) await deleteJobsOf(before.id);
  });
  HookSystem.addFilter('platform.deleting', queueDeletion);
  HookSystem.addFilter('platform.starting', openQueue);
  HookSystem.addFilter('platform.starting', () => void HookSystem.on('platform.stopping', startRecording()));
  HookSystem.on('platform.stopped', closeQueue);
  AuthenticatorRegistry.register({
    id: 'agent',
    match: ({ bearer }) => isAgentToken(bearer),
    authenticate: ({ bearer = '' }) => authenticateAgent(bearer),
  });
  AuthenticatorRegistry.register({ id: 'metrics', match: isScraper, authenticate: () => Promise.resolve(SCRAPER) });
}
