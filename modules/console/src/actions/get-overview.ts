import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { OverviewService, type Overview } from '../services/overview-service.js';
import { overviewSchema } from '../outputs.js';

export class GetOverviewAction {
  public static readonly schema = z.strictObject({
    minutes: z.int().min(10).max(1440).default(10).describe('How far back the samples go.'),
  });
  public static readonly output = overviewSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Overview>> {
    return OverviewService.read(requireActor(context), this.schema.parse(input).minutes);
  }
}
