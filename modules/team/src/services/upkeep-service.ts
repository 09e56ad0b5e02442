import type { TeamModuleTypes } from '@/lib/api';
import { outranksOrEquals, type TeamRole } from '@/lib/api/actor';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { enterTeam } from '@/lib/server';
import { ok, respond, transact, unwrap } from '@/lib/api/service-response';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { pendingDeletions } from '@/lib/models';
import { BY_RULES, lockRoster, roleNow } from './roster.js';
import { TeamService } from './team-service.js';

type Team = TeamModuleTypes.Team;

export interface FoundTeam extends Team {
  members: number;
  /** Their addresses. */
  owners: string[];
}

const BY_OPERATOR = 'operators look after every team';

/** Does `work` to the team that the path names, if the actor has that role in it. */
async function withRole<T>(
  actor: ApiActor,
  id: string,
  least: TeamRole,
  work: () => Promise<ServiceResponse<T>>,
): Promise<T> {
  const member = await enterTeam(actor, id).catch(() => null);
  if (!member) throw new ApiError('not_found', 'There is no such team.');
  return asSystem(BY_RULES, async () => {
    if (!outranksOrEquals(roleNow(member, await lockRoster(id)), least))
      throw new ApiError('forbidden', `This needs the ${least} role.`);
    return unwrap(await work());
  });
}

export class UpkeepService {
  /** Its address stays, so that no link breaks. */
  public static async rename(actor: ApiActor, id: string, name: string): Promise<ServiceResponse<Team>> {
    return transact(actor, () => withRole(actor, id, 'admin', () => TeamService.update(id, { name })));
  }

  public static async delete(actor: ApiActor, id: string): Promise<ServiceResponse<{ id: string }>> {
    return transact(actor, () => withRole(actor, id, 'owner', () => TeamService.delete(id)));
  }

  /** For operators: the newest fifty that match. */
  public static async find(actor: ApiActor, search: string): Promise<ServiceResponse<FoundTeam[]>> {
    return respond(actor, () =>
      asSystem(BY_OPERATOR, async () => {
        const going = await pendingDeletions('team.team');
        const teams = unwrap(await TeamService.list({ search })).filter(
          ({ id }) => !going.some((one) => one.id === id),
        );
        const where = { teamId: { in: teams.map(({ id }) => id) } };
        const sizes = await db.teamMembership.groupBy({ by: ['teamId'], where, _count: true });
        const owners = await db.teamMembership.findMany({
          where: { ...where, role: 'owner' },
          include: { user: true },
        });
        return ok(
          teams.map((team) => ({
            ...team,
            members: sizes.find(({ teamId }) => teamId === team.id)?._count ?? 0,
            owners: owners.filter(({ teamId }) => teamId === team.id).map(({ user }) => user.email),
          })),
        );
      }),
    );
  }

  /** For operators. A suspended team is closed to its members, its keys and its jobs. Nothing is deleted. */
  public static async suspend(actor: ApiActor, id: string, suspended: boolean): Promise<ServiceResponse<Team>> {
    return transact(actor, () =>
      asSystem(BY_OPERATOR, async () => unwrap(await TeamService.update(id, { suspended }))),
    );
  }
}
