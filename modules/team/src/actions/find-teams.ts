import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { UpkeepService, type FoundTeam } from '../services/upkeep-service.js';
import { rowSchema } from '@/lib/models/model-schemas';

export class FindTeamsAction {
  public static readonly schema = z.strictObject({ search: z.string().max(200).default('') });
  public static readonly output = z.array(
    rowSchema('team.team').extend({ members: z.int(), owners: z.array(z.string()) }),
  );

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<FoundTeam[]>> {
    return UpkeepService.find(requireActor(context), this.schema.parse(input).search);
  }
}
