import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { ProfileService, type OwnAccount } from '../services/profile-service.js';

export class GetAccountAction {
  public static readonly schema = z.strictObject({});

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<OwnAccount>> {
    this.schema.parse(input);
    return ProfileService.get(requireActor(context));
  }
}
