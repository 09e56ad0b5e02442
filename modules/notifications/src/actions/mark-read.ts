import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { InboxService } from '../services/inbox-service.js';

export class MarkReadAction {
  public static readonly schema = z.strictObject({ id: idSchema.optional() });
  public static readonly output = z.null();

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<null>> {
    return InboxService.markRead(requireActor(context), this.schema.parse(input).id);
  }
}
