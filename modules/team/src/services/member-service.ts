import type { StoredFile } from '@/lib/api';
import { outranksOrEquals, type TeamRole } from '@/lib/api/actor';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond, transact, unwrap } from '@/lib/api/service-response';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { HookSystem } from '@/lib/modules/hooks';
import { MembershipService } from './membership-service.js';
import { BY_RULES, isLastOwner, lockRoster, roleNow } from './roster.js';

export interface Member {
  userId: string;
  name: string;
  email: string;
  avatar: StoredFile | null;
  role: TeamRole;
  joinedAt: string;
}

/** Gives a member a role, or with null removes them. Anyone may leave; all else takes an admin of no lower rank. */
function setRole(actor: ApiActor, userId: string, role: TeamRole | null, least: TeamRole = 'admin'): Promise<null> {
  return asSystem(BY_RULES, async () => {
    const roster = await lockRoster(actor.teamId);
    const own = roleNow(actor, roster);
    const member = roster.members.find((one) => one.userId === userId);
    if (!member) throw new ApiError('not_found', 'There is no such member.');
    if (role !== null || userId !== actor.userId) {
      if (!outranksOrEquals(own, least)) throw new ApiError('forbidden', `This needs the ${least} role.`);
      if (!outranksOrEquals(own, member.role))
        throw new ApiError('forbidden', 'You cannot change someone whose role is above your own.');
      if (role && !outranksOrEquals(own, role))
        throw new ApiError('forbidden', 'You cannot give a role above your own.');
    }
    if (role === member.role) return null;
    if (isLastOwner(userId, roster))
      throw new ApiError('conflict', 'A team needs an owner. Make someone else one first.');
    if (role) unwrap(await MembershipService.update(member.id, { role }));
    else unwrap(await MembershipService.delete(member.id));
    HookSystem.dispatch('team.roleChanged', { team: roster.team, userId, role });
    return null;
  });
}

export class MemberService {
  public static async list(actor: ApiActor): Promise<ServiceResponse<Member[]>> {
    return respond(actor, async () => {
      const rows = await db.teamMembership.findMany({
        where: { teamId: actor.teamId ?? '' },
        include: { user: true },
        orderBy: { createdAt: 'asc' },
      });
      return ok(
        rows.map(({ userId, role, createdAt, user: { name, email, avatar } }) => ({
          userId,
          name,
          email,
          avatar: avatar as StoredFile | null,
          role,
          joinedAt: createdAt.toISOString(),
        })),
      );
    });
  }

  public static async changeRole(actor: ApiActor, userId: string, role: TeamRole): Promise<ServiceResponse<null>> {
    return transact(actor, () => setRole(actor, userId, role));
  }

  public static async remove(actor: ApiActor, userId: string): Promise<ServiceResponse<null>> {
    return transact(actor, () => setRole(actor, userId, null));
  }

  /** Makes another member an owner, and this one an admin. */
  public static async transfer(actor: ApiActor, userId: string): Promise<ServiceResponse<null>> {
    return transact(actor, async () => {
      if (!actor.userId || userId === actor.userId)
        throw new ApiError('invalid', 'A team passes from one person to another.');
      await setRole(actor, userId, 'owner', 'owner');
      return setRole(actor, actor.userId, 'admin');
    });
  }
}
