import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { pathSchema } from '../schemas.js';
import { MovingService } from '../services/moving-service.js';

export class RenameFolderAction {
  public static readonly schema = z.strictObject({ id: idSchema, from: pathSchema, to: pathSchema });
  public static readonly output = z.object({ files: z.int() });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<{ files: number }>> {
    return MovingService.folder(requireActor(context), this.schema.parse(input));
  }
}
