import type { ApiActor } from '@/lib/api/actor';
import { remember, type Remembered } from '@/lib/server';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import type { Credentials } from '@/lib/registries/authenticator-registry';
import { hashOf, teamOf } from './token.js';

async function load(
  teamId: string | null | undefined,
  by: { id: string } | { hash: string },
): Promise<Remembered<ApiActor> | null> {
  if (!teamId) return null;
  const key = await asSystem('keys are read before there is an actor', () =>
    db.teamApiKey.findFirst({ where: { teamId, ...by, owning_team: { suspended: false } } }),
  );
  if (!key) return null;
  return {
    value: { type: 'key', id: key.id, name: key.name, userId: null, teamId, role: key.role, operator: false },
    from: [key.id, teamId],
  };
}

export function authenticateKey({ bearer = '' }: Credentials): Promise<ApiActor | null> {
  return remember(`key ${bearer}`, () => load(teamOf(bearer), { hash: hashOf(bearer) }));
}

export function findKey({ id, teamId }: ApiActor): Promise<ApiActor | null> {
  return remember(`key-id ${teamId} ${id}`, () => load(teamId, { id }));
}
