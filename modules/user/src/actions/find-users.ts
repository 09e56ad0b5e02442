import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { DirectoryService, type FoundUser } from '../services/directory-service.js';
import { rowSchema } from '@/lib/models/model-schemas';

export class FindUsersAction {
  public static readonly schema = z.strictObject({ search: z.string().max(200).default('') });
  public static readonly output = z.array(
    rowSchema('user.user')
      .pick({ id: true, name: true, email: true, createdAt: true, suspended: true })
      .extend({ operator: z.boolean() }),
  );

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<FoundUser[]>> {
    return DirectoryService.find(requireActor(context), this.schema.parse(input).search);
  }
}
