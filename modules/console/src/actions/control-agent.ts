import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { OverviewService } from '../services/overview-service.js';

export class ControlAgentAction {
  public static readonly schema = z.strictObject({
    name: z.string().max(100),
    verb: z.enum(['pause', 'resume', 'run']),
  });
  public static readonly output = z.null();

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<null>> {
    const { name, verb } = this.schema.parse(input);
    return OverviewService.control(requireActor(context), name, verb);
  }
}
