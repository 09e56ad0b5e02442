import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { OperatorService } from '../services/operator-service.js';

export class ClaimOperatorAction {
  public static readonly schema = z.strictObject({ token: z.string().min(1).max(200) });
  public static readonly output = z.object({ operator: z.literal(true) });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<{ operator: true }>> {
    return OperatorService.claim(requireActor(context), this.schema.parse(input).token);
  }
}
