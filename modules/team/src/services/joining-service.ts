import { outranksOrEquals, type TeamRole } from '@/lib/api/actor';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { hashOf, ownerOfToken, recallActor } from '@/lib/server';
import { ok, respond, transact, unwrap } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { asSystem, runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { HookSystem } from '@/lib/modules/hooks';
import { InvitationService } from './invitation-service.js';
import { INVITATION_PREFIX } from './inviting-service.js';
import { MembershipService } from './membership-service.js';
import { lockRoster, MAX_MEMBERS, MAX_TEAMS, type TeamName } from './roster.js';

export interface OpenInvitation {
  id: string;
  teamId: string;
  team: string;
  email: string;
  role: TeamRole;
  inviter: ApiActor;
}

const BY_TOKEN = 'the token stands in for a membership that is not there yet';

async function open(token: string): Promise<OpenInvitation> {
  const teamId = ownerOfToken(INVITATION_PREFIX, token);
  const found =
    teamId &&
    (await asSystem(BY_TOKEN, () =>
      db.teamInvitation.findFirst({ where: { teamId, hash: hashOf(token) }, include: { owning_team: true } }),
    ));
  if (!found) throw new ApiError('not_found', 'This invitation has been used, replaced or withdrawn.');
  const inviter = await recallActor(found.inviter as unknown as ApiActor);
  const stands = inviter && outranksOrEquals(inviter.role, 'admin') && outranksOrEquals(inviter.role, found.role);
  if (!stands || found.expiresAt <= clock.now())
    throw new ApiError('not_found', 'This invitation has expired. Ask for a new one.');
  return {
    id: found.id,
    teamId: found.teamId,
    team: found.owning_team.name,
    email: found.email,
    role: found.role,
    inviter,
  };
}

export class JoiningService {
  public static async read(actor: ApiActor | null, token: string): Promise<ServiceResponse<OpenInvitation>> {
    return respond(actor, async () => ok(await open(token)));
  }

  /** The link must reach the person it was meant for: a forwarded one is of no use to anyone else. */
  public static async answer(actor: ApiActor, token: string, accepted: boolean): Promise<ServiceResponse<TeamName>> {
    return transact(actor, async () => {
      const { id, teamId, email, role, inviter } = await open(token);
      const userId = actor.userId;
      if (!userId || (await db.user.count({ where: { id: userId, email } })) === 0)
        throw new ApiError('forbidden', `This invitation is for ${email}. Sign in with that address.`);
      const join = async (): Promise<TeamName> => {
        const { team, members } = await lockRoster(teamId);
        unwrap(await InvitationService.delete(id));
        if (accepted && !members.some((member) => member.userId === userId)) {
          if (members.length >= MAX_MEMBERS || (await db.teamMembership.count({ where: { userId } })) >= MAX_TEAMS)
            throw new ApiError(
              'conflict',
              `A team holds at most ${MAX_MEMBERS} people, and a person is in at most ${MAX_TEAMS} teams.`,
            );
          unwrap(await MembershipService.create({ teamId, userId, role }));
        }
        HookSystem.dispatch('team.invitationAnswered', {
          team,
          inviterId: inviter.userId,
          name: accepted ? actor.name : email,
          accepted,
        });
        return team;
      };
      return runAs({ ...actor, teamId, role }, () => asSystem(BY_TOKEN, join));
    });
  }

  /** Whether an address has an invitation. Unless it is `proven` theirs, they must have come by its link. */
  public static async isInvited(email: string, proven: boolean, token: string): Promise<boolean> {
    const where = { email, expiresAt: { gt: clock.now() }, ...(!proven && { hash: hashOf(token) }) };
    return (await asSystem('any team may have invited them', () => db.teamInvitation.count({ where }))) > 0;
  }
}
