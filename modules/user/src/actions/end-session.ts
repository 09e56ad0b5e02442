import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { AccessService } from '../services/access-service.js';

export class EndSessionAction {
  public static readonly schema = z.strictObject({ id: idSchema });
  public static readonly output = z.object({ id: idSchema });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<{ id: string }>> {
    return AccessService.endSession(requireActor(context), this.schema.parse(input).id);
  }
}
