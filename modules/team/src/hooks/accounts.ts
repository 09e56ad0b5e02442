import { teamsOf } from '@/lib/server';
import { unwrap } from '@/lib/api/service-response';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { HookSystem, Veto } from '@/lib/modules/hooks';
import { JoiningService } from '../services/joining-service.js';
import { BY_RULES, isLastOwner, lockRoster } from '../services/roster.js';
import { TeamService } from '../services/team-service.js';

/** A team goes with its only member, and is never left with no owner. */
async function leaveAll({ id: userId }: { id: string }): Promise<void> {
  // In one order, so that two people who go at once cannot each wait for the other.
  for (const { teamId } of await db.teamMembership.findMany({ where: { userId }, orderBy: { teamId: 'asc' } })) {
    const roster = await lockRoster(teamId);
    if (roster.members.every((member) => member.userId === userId)) unwrap(await TeamService.delete(teamId));
    else if (isLastOwner(userId, roster))
      throw new Veto(`You are the last owner of ${roster.team.name}. Transfer it or delete it first.`);
  }
}

export function init(): void {
  HookSystem.addFilter(
    'user.maySignUp',
    async (may, { email, proven, token }) => may || JoiningService.isInvited(email, proven, token),
  );
  HookSystem.addFilter('user.export', async (all, { actor }) => ({ ...all, teams: await teamsOf(actor) }));
  HookSystem.addFilter('user.user.beforeDelete', (user) => asSystem(BY_RULES, () => leaveAll(user)));
}
