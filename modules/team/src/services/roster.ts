import type { TeamModuleTypes } from '@/lib/api';
import type { ApiActor, TeamRole } from '@/lib/api/actor';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';

export type TeamName = Pick<TeamModuleTypes.Team, 'id' | 'name' | 'slug'>;

declare module '@/lib/modules/hook-types' {
  interface CustomEvents {
    /** `role` is null for someone who was removed, or left. */
    'team.roleChanged': { team: TeamName; userId: string; role: TeamRole | null };
    'team.invitationAnswered': { team: TeamName; inviterId: string | null; name: string; accepted: boolean };
  }
}

export const MAX_MEMBERS = 5000;
export const MAX_TEAMS = 1000;
export const BY_RULES = 'memberships change only by the rules of this module';

export interface Roster {
  team: TeamName;
  members: { id: string; userId: string; role: TeamRole }[];
}

/** Holds the team until the commit, so that two changes at once cannot each leave the other's owner as the last. */
export async function lockRoster(teamId: string | null): Promise<Roster> {
  const [team] = await db.$queryRaw<
    TeamName[]
  >`SELECT id, name, slug FROM "Team" WHERE id = ${teamId}::uuid FOR NO KEY UPDATE`;
  if (!team) throw new ApiError('not_found', 'There is no such team.');
  return {
    team,
    members: await db.teamMembership.findMany({
      where: { teamId: team.id },
      select: { id: true, userId: true, role: true },
    }),
  };
}

/** A person's role as it is under the lock, which may be lower than when their request began. */
export function roleNow(actor: ApiActor, { members }: Roster): TeamRole | null {
  return actor.userId ? (members.find(({ userId }) => userId === actor.userId)?.role ?? null) : actor.role;
}

export function isLastOwner(userId: string, { members }: Roster): boolean {
  const owners = members.filter(({ role }) => role === 'owner');
  return owners.length === 1 && owners[0]?.userId === userId;
}
