import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { ProfileService, type OwnAccount } from '../services/profile-service.js';
import { rowSchema } from '@/lib/models/model-schemas';

export class GetAccountAction {
  public static readonly schema = z.strictObject({});
  public static readonly output = rowSchema('user.user')
    .pick({ id: true, name: true, email: true, avatar: true })
    .extend({
      locale: z.string().nullable(),
      timeZone: z.string().nullable(),
      emailVerified: z.boolean(),
      twoFactorEnabled: z.boolean(),
      hasPassword: z.boolean(),
    });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<OwnAccount>> {
    this.schema.parse(input);
    return ProfileService.get(requireActor(context));
  }
}
