import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema, rowSchema } from '@/lib/models/model-schemas';
import { InvitingService, type SentInvitation } from '../services/inviting-service.js';

export class ResendInvitationAction {
  public static readonly schema = z.strictObject({ id: idSchema });
  public static readonly output = rowSchema('team.invitation').extend({ url: z.string() });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<SentInvitation>> {
    return InvitingService.resend(requireActor(context), this.schema.parse(input).id);
  }
}
