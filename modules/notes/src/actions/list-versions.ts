import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { versionSchema, type Version } from '../schemas.js';
import { HistoryService } from '../services/history-service.js';

export class ListVersionsAction {
  public static readonly schema = z.strictObject({
    id: idSchema,
    before: idSchema.optional().describe('The last version of the page before.'),
  });
  public static readonly output = z.array(versionSchema);

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Version[]>> {
    return HistoryService.list(requireActor(context), this.schema.parse(input));
  }
}
