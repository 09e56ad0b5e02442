import { z } from 'zod';
import type { TeamModuleTypes } from '@/lib/api';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema, rowSchema } from '@/lib/models/model-schemas';
import { UpkeepService } from '../services/upkeep-service.js';

export class RenameTeamAction {
  public static readonly schema = z.strictObject({ id: idSchema, name: z.string().trim() });
  public static readonly output = rowSchema('team.team');

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<TeamModuleTypes.Team>> {
    const { id, name } = this.schema.parse(input);
    return UpkeepService.rename(requireActor(context), id, name);
  }
}
