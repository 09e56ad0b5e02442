import { z } from 'zod';
import type { TeamModuleTypes } from '@/lib/api';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema, rowSchema } from '@/lib/models/model-schemas';
import { UpkeepService } from '../services/upkeep-service.js';

export class SuspendTeamAction {
  public static readonly schema = z.strictObject({ id: idSchema, suspended: z.boolean() });
  public static readonly output = rowSchema('team.team');

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<TeamModuleTypes.Team>> {
    const { id, suspended } = this.schema.parse(input);
    return UpkeepService.suspend(requireActor(context), id, suspended);
  }
}
