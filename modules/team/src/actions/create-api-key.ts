import { z } from 'zod';
import { TEAM_ROLES } from '@/lib/api/actor';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { rowSchema } from '@/lib/models/model-schemas';
import { KeyIssuingService, type IssuedKey } from '../services/key-issuing-service.js';

export class CreateApiKeyAction {
  public static readonly schema = z.strictObject({
    name: z.string().trim(),
    role: z.enum(TEAM_ROLES).default('member'),
  });
  public static readonly output = rowSchema('team.apiKey').extend({ token: z.string() });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<IssuedKey>> {
    const { name, role } = this.schema.parse(input);
    return KeyIssuingService.issue(requireActor(context), name, role);
  }
}
