import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { TrafficService, type Traffic } from '../services/traffic-service.js';

export class GetTrafficAction {
  public static readonly schema = z.strictObject({
    minutes: z.int().min(10).max(1440).default(10).describe('How far back it goes.'),
  });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Traffic>> {
    return TrafficService.read(requireActor(context), this.schema.parse(input).minutes);
  }
}
