import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { rowSchema } from '@/lib/models/model-schemas';
import { AccessService, type IssuedToken } from '../services/access-service.js';

export class CreateTokenAction {
  public static readonly schema = z.strictObject({
    name: z.string().trim(),
    expiresInDays: z.int().min(1).max(366).default(30),
  });
  public static readonly output = rowSchema('user.token').extend({ token: z.string() });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<IssuedToken>> {
    const { name, expiresInDays } = this.schema.parse(input);
    return AccessService.issueToken(requireActor(context), name, expiresInDays);
  }
}
