import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { reportsSchema, windowSchema, type Reports } from '../schemas.js';
import { ModerationService } from '../services/moderation-service.js';

export class ListReportsAction {
  public static readonly schema = windowSchema.extend({ settled: z.boolean().default(false) });
  public static readonly output = reportsSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Reports>> {
    return ModerationService.queue(requireActor(context), this.schema.parse(input));
  }
}
