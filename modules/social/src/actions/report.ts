import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { byId, byUsername } from '../schemas.js';
import { ModerationService } from '../services/moderation-service.js';

export class ReportAction {
  public static readonly schema = byUsername.extend({
    postId: idSchema.optional(),
    reason: z.string().trim().min(1, 'Say what is wrong.').max(2000),
  });
  public static readonly output = byId;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<{ id: string }>> {
    return ModerationService.report(requireActor(context), this.schema.parse(input));
  }
}
