/** From least to most. */
export const TEAM_ROLES = ['viewer', 'member', 'admin', 'owner'] as const;
export type TeamRole = (typeof TEAM_ROLES)[number];

/** Whoever is asking: a person, a key that acts for a team, or a module that does. */
export interface ApiActor {
  type: 'user' | 'key' | 'service';
  /** The user's or the key's. */
  id: string;
  name: string;
  userId: string | null;
  teamId: string | null;
  /** The role in that team. */
  role: TeamRole | null;
  operator: boolean;
  /** Set when a person is there themselves, not through a token or a job. */
  sessionId?: string | undefined;
  /** From a person's profile. `avatar` is a file's id. */
  locale?: string | undefined;
  timeZone?: string | undefined;
  avatar?: string | undefined;
}

/** A module at work for a team, in nobody's name. Its jobs outlive any member, and share the team's limits. */
export function serviceActor(name: string, teamId: string, role: TeamRole): ApiActor {
  return { type: 'service', id: name, name, userId: null, teamId, role, operator: false };
}

/** Whether the first role is at least the second. */
export function outranksOrEquals(role: TeamRole | null, other: TeamRole): boolean {
  return role !== null && TEAM_ROLES.indexOf(role) >= TEAM_ROLES.indexOf(other);
}

/** One of a user's teams. */
export interface Membership {
  id: string;
  slug: string;
  name: string;
  role: TeamRole;
}
