import { z } from 'zod';
import { networkOf, RateLimit } from '@/lib/api/rate-limit';
import { defineSettings, whole } from '@/lib/core/module-settings';
import { platform } from '@/lib/server';
import { HookSystem } from '@/lib/modules/hooks';

const settings = defineSettings(
  z.object({
    RATE_LIMIT_PER_ACTOR: whole(1, 100_000_000).default(6000),
    RATE_LIMIT_PER_ADDRESS: whole(1, 100_000_000).default(12_000),
  }),
);

/** Requests a minute, counted in each process by itself: a query for each would cost what it is meant to save. */
export function init(): void {
  const { RATE_LIMIT_PER_ACTOR, RATE_LIMIT_PER_ADDRESS } = settings();
  if (!platform().settings.rateLimit) return;
  const perAddress = new RateLimit({ name: 'address', max: RATE_LIMIT_PER_ADDRESS, seconds: 60 });
  const perActor = new RateLimit({ name: 'actor', max: RATE_LIMIT_PER_ACTOR, seconds: 60 });
  HookSystem.addFilter('platform.request', ({ clientAddress }) => perAddress.spend(networkOf(clientAddress)));
  // A key's id is unique only within its team.
  HookSystem.addFilter('platform.identified', ({ userId, teamId, id }) => perActor.spend(userId ?? `${teamId} ${id}`));
}
