/** From least to most. */
export const TEAM_ROLES = ['viewer', 'member', 'admin', 'owner'] as const;
export type TeamRole = (typeof TEAM_ROLES)[number];

/** Whoever is asking: a person, or a key that acts for a team. */
export interface ApiActor {
  type: 'user' | 'key';
  /** The user's or the key's. */
  id: string;
  name: string;
  userId: string | null;
  teamId: string | null;
  /** The role in that team. */
  role: TeamRole | null;
  operator: boolean;
}

/** One of a user's teams. */
export interface Membership {
  id: string;
  slug: string;
  name: string;
  role: TeamRole;
}
