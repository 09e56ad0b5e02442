import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { pathSchema } from '../schemas.js';
import { TrashService } from '../services/trash-service.js';

export class TrashFolderAction {
  public static readonly schema = z.strictObject({ id: idSchema, path: pathSchema });
  public static readonly output = z.object({ files: z.int() });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<{ files: number }>> {
    return TrashService.folder(requireActor(context), this.schema.parse(input));
  }
}
