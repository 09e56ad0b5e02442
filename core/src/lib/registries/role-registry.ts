import { TEAM_ROLES, type ApiActor, type TeamRole } from '@/lib/core/actor';
import { currentScope } from '@/lib/core/context';
import { ApiError } from '@/lib/core/errors';
import { Registry, type Entry, type Registered, type RegistryContext } from './registry.js';

/** A module adds its own with `declare module '@/lib/registries/role-registry'`. */
export interface Roles extends Record<TeamRole | 'public' | 'user' | 'session' | 'operator' | 'none', true> {}
export type RoleName = keyof Roles;

export interface RoleContext extends RegistryContext {
  actor: ApiActor | null;
}

export interface Role extends Entry<RoleContext> {
  id: RoleName;
  /** Whether it means something only inside a team. */
  inTeam?: boolean;
  allows(actor: ApiActor | null): boolean;
  /** Of a permission: what it lets someone do, and the least team role that has it. */
  title?: string;
  grantedTo?: TeamRole;
}

function contextOf(actor: ApiActor | null): RoleContext {
  const { operation } = currentScope();
  return { actor, path: operation?.path ?? '', modules: operation?.product?.modules ?? null };
}

class RoleRegistryClass extends Registry<Role, RoleContext> {
  /** A role that nobody registered allows nobody. */
  public allows(actor: ApiActor | null, name: RoleName): boolean {
    return this.select(contextOf(actor), name)?.allows(actor) ?? false;
  }

  /** Declares a permission, such as `crm.export`. A later module can grant it to another role for its own product. */
  public permit(id: RoleName, grantedTo: TeamRole, title: string): () => void {
    return this.register({ id, grantedTo, title, inTeam: true, allows: (actor) => this.allows(actor, grantedTo) });
  }

  /** The current product's permissions. */
  public permissions(): Registered<Role>[] {
    return this.all(contextOf(null)).filter(({ grantedTo }) => grantedTo);
  }

  public isTeamRole(name: RoleName): boolean {
    return this.select(contextOf(null), name)?.inTeam ?? false;
  }

  /** Throws the refusal that tells the caller what is missing. */
  public assert(actor: ApiActor | null, name: RoleName): void {
    if (this.allows(actor, name)) return;
    if (!actor) throw new ApiError('unauthenticated', 'Sign in, or send a key as `Authorization: Bearer`.');
    if (name === 'none') throw new ApiError('forbidden', 'This is closed to everyone.');
    if (!actor.teamId && this.isTeamRole(name)) throw new ApiError('invalid', 'Name the team in the X-Team header.');
    if (name === 'session') throw new ApiError('forbidden', 'Sign in to do this. A key or token cannot.');
    throw new ApiError('forbidden', `This needs the ${this.select(contextOf(actor), name)?.grantedTo ?? name} role.`);
  }
}

export const RoleRegistry = new RoleRegistryClass();

export function registerBuiltInRoles(): void {
  RoleRegistry.register({ id: 'none', allows: () => false });
  RoleRegistry.register({ id: 'public', allows: () => true });
  RoleRegistry.register({ id: 'user', allows: (actor) => actor !== null });
  RoleRegistry.register({ id: 'session', allows: (actor) => actor?.sessionId !== undefined });
  RoleRegistry.register({ id: 'operator', allows: (actor) => actor?.operator === true });
  for (const [rank, id] of TEAM_ROLES.entries()) {
    const enough = new Set<unknown>(TEAM_ROLES.slice(rank));
    RoleRegistry.register({ id, inTeam: true, allows: (actor) => Boolean(actor?.teamId) && enough.has(actor?.role) });
  }
}
