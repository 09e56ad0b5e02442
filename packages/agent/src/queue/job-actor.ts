import type { ApiActor } from '@/lib/core/actor';
import { recallActor } from '@/lib/api/identify';
import type { Envelope } from './boss.js';

/**
 * Who a job runs as: its actor, less any right lost since. A listener's change has happened, and what follows from it
 * must happen too, so a listener keeps the rights of that moment.
 */
export function actorFor({ actor, event }: Pick<Envelope, 'actor' | 'event'>): Promise<ApiActor | null> {
  return actor && !event ? recallActor(actor) : Promise.resolve(actor);
}
