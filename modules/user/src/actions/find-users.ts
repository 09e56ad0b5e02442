import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { DirectoryService, type FoundUser } from '../services/directory-service.js';

export class FindUsersAction {
  public static readonly schema = z.strictObject({ search: z.string().max(200).default('') });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<FoundUser[]>> {
    return DirectoryService.find(requireActor(context), this.schema.parse(input).search);
  }
}
