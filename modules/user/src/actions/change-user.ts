import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { DirectoryService } from '../services/directory-service.js';

export class ChangeUserAction {
  public static readonly schema = z.strictObject({
    id: idSchema,
    suspended: z.boolean().optional(),
    operator: z.boolean().optional(),
  });
  public static readonly output = z.null();

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<null>> {
    const { id, ...changes } = this.schema.parse(input);
    return DirectoryService.change(requireActor(context), id, changes);
  }
}
