import { ApiError } from '@/lib/core/errors';
import { isUuid } from '@/lib/schema/values';
import type { Product } from '@/lib/modules/products';
import {
  ActorDirectoryRegistry,
  AuthenticatorRegistry,
  TeamDirectoryRegistry,
  type Credentials,
} from '@/lib/registries/authenticator-registry';
import { TEAM_ROLES, type ApiActor, type Membership } from '@/lib/core/actor';

export interface Presented {
  authorization?: string | undefined;
  cookie?: string | undefined;
}

export function credentialsOf(product: Product, path: string, { authorization, cookie }: Presented): Credentials {
  // Other schemes are left alone: a proxy in front may use Basic.
  const bearer = /^bearer(?: +(.*))?$/i.exec(authorization ?? '');
  return {
    product,
    path,
    modules: product.modules,
    bearer: bearer ? (bearer[1] ?? '') : undefined,
    cookie: bearer ? undefined : cookie,
  };
}

/** A wrong token is an error; a wrong or old cookie is merely nobody. */
export async function authenticate(credentials: Credentials): Promise<ApiActor | null> {
  const actor = (await AuthenticatorRegistry.select(credentials)?.authenticate(credentials)) ?? null;
  if (!actor && credentials.bearer !== undefined)
    throw new ApiError('unauthenticated', 'The token is wrong or was revoked, or its owner is suspended.');
  return actor;
}

export async function teamsOf(actor: ApiActor | null): Promise<Membership[]> {
  if (!actor?.userId) return [];
  return (await TeamDirectoryRegistry.select({ path: '', modules: null })?.teamsOf(actor)) ?? [];
}

export function inTeam(actor: ApiActor, team: Membership): ApiActor {
  return { ...actor, teamId: team.id, role: team.role };
}

/** An actor of the past, with those of its rights that it still has. Null once it is gone, or has left the team. */
export async function recallActor(then: ApiActor): Promise<ApiActor | null> {
  const now = await ActorDirectoryRegistry.select({ path: '', modules: null }, then.type)?.find(then);
  if (!now) return null;
  const role = now.teamId === then.teamId ? now.role : (await teamsOf(now)).find(({ id }) => id === then.teamId)?.role;
  if (then.teamId && !role) return null;
  const lower = TEAM_ROLES.find((candidate) => candidate === role || candidate === then.role) ?? null;
  return { ...now, teamId: then.teamId, role: lower, operator: now.operator && then.operator };
}

/** The actor as a member of the team that `X-Team` names. */
export async function enterTeam(actor: ApiActor | null, header: string | undefined): Promise<ApiActor | null> {
  if (!actor || !header) return actor;
  if (!isUuid(header)) throw new ApiError('invalid', "X-Team must be a team's id, which is a UUID.");
  const id = header.toLowerCase();
  if (actor.teamId === id) return actor;
  const team = (await teamsOf(actor)).find((candidate) => candidate.id === id);
  if (!team) throw new ApiError('forbidden', 'You are not a member of the team in X-Team, or it is suspended.');
  return inTeam(actor, team);
}
