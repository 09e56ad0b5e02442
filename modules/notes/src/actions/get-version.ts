import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { versionSchema, type Version } from '../schemas.js';
import { HistoryService } from '../services/history-service.js';

export class GetVersionAction {
  public static readonly schema = z.strictObject({ id: idSchema, versionId: idSchema });
  public static readonly output = versionSchema.extend({ body: z.string(), previousBody: z.string() });

  public static async run(
    input: unknown,
    context: APIContext,
  ): Promise<ServiceResponse<Version & { body: string; previousBody: string }>> {
    return HistoryService.get(requireActor(context), this.schema.parse(input));
  }
}
