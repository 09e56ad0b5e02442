import { z } from 'zod';
import type { TeamModuleTypes } from '@/lib/api';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { rowSchema } from '@/lib/models/model-schemas';
import { FoundingService } from '../services/founding-service.js';

export class CreateTeamAction {
  public static readonly schema = z.strictObject({ name: z.string().trim() });
  public static readonly output = rowSchema('team.team');

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<TeamModuleTypes.Team>> {
    return FoundingService.createTeam(requireActor(context), this.schema.parse(input).name);
  }
}
