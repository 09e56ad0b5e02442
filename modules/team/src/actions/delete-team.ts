import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { UpkeepService } from '../services/upkeep-service.js';

export class DeleteTeamAction {
  public static readonly schema = z.strictObject({ id: idSchema });
  public static readonly output = z.object({ id: idSchema });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<{ id: string }>> {
    return UpkeepService.delete(requireActor(context), this.schema.parse(input).id);
  }
}
