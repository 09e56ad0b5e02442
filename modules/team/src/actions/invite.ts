import { z } from 'zod';
import { TEAM_ROLES } from '@/lib/api/actor';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { rowSchema } from '@/lib/models/model-schemas';
import { InvitingService, type SentInvitation } from '../services/inviting-service.js';

export class InviteAction {
  public static readonly schema = z.strictObject({
    email: z.string().trim().toLowerCase().max(254),
    role: z.enum(TEAM_ROLES).default('member'),
  });
  public static readonly output = rowSchema('team.invitation').extend({ url: z.string() });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<SentInvitation>> {
    const { email, role } = this.schema.parse(input);
    return InvitingService.invite(requireActor(context), email, role);
  }
}
