import { randomBytes } from 'node:crypto';
import type { TeamModuleTypes } from '@/lib/api';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { transact, unwrap } from '@/lib/api/service-response';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { slugOf } from '../domain/slug.js';
import { MembershipService } from './membership-service.js';
import { MAX_TEAMS } from './roster.js';
import { TeamService } from './team-service.js';

async function freeSlug(name: string): Promise<string> {
  const slug = slugOf(name);
  // Two teams of one name, made at once, would otherwise both find it free.
  await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`team slug ${slug}`}, 0))`;
  return (await db.team.count({ where: { slug } })) === 0 ? slug : `${slug}-${randomBytes(4).toString('hex')}`;
}

export class FoundingService {
  public static async createTeam(actor: ApiActor, name: string): Promise<ServiceResponse<TeamModuleTypes.Team>> {
    return transact(actor, () =>
      asSystem('nobody is a member of a team until it exists', async () => {
        const { userId } = actor;
        if (!userId) throw new ApiError('forbidden', 'Only a person can create a team.');
        if ((await db.teamMembership.count({ where: { userId } })) >= MAX_TEAMS) {
          throw new ApiError('conflict', `A person can be in at most ${MAX_TEAMS} teams.`);
        }
        const team = unwrap(await TeamService.create({ name, slug: await freeSlug(name) }));
        unwrap(await MembershipService.create({ teamId: team.id, userId, role: 'owner' }));
        return team;
      }),
    );
  }
}
