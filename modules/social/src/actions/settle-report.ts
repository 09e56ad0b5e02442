import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { byId, verdictSchema } from '../schemas.js';
import { ModerationService } from '../services/moderation-service.js';

export class SettleReportAction {
  public static readonly schema = byId.extend({ verdict: verdictSchema });
  public static readonly output = byId;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<{ id: string }>> {
    return ModerationService.settle(requireActor(context), this.schema.parse(input));
  }
}
