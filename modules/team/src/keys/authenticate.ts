import type { ApiActor } from '@/lib/api/actor';
import { remember } from '@/lib/api/actor-cache';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import type { Credentials } from '@/lib/registries/authenticator-registry';
import { hashOf, teamOf } from './token.js';

export function authenticateKey({ bearer = '' }: Credentials): Promise<ApiActor | null> {
  return remember<ApiActor>(`key ${bearer}`, async () => {
    const teamId = teamOf(bearer);
    if (!teamId) return null;
    const key = await asSystem('keys are read before there is an actor', () =>
      db.teamApiKey.findFirst({ where: { teamId, hash: hashOf(bearer) } }),
    );
    if (!key) return null;
    return {
      value: { type: 'key', id: key.id, name: key.name, userId: null, teamId, role: key.role, operator: false },
      from: [key.id, teamId],
    };
  });
}
