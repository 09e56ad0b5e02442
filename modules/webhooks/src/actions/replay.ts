import { z } from 'zod';
import type { WebhooksModuleTypes } from '@/lib/api';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema, rowSchema } from '@/lib/models/model-schemas';
import { SendingService } from '../services/sending-service.js';

export class ReplayAction {
  public static readonly schema = z.strictObject({ id: idSchema });
  public static readonly output = rowSchema('webhooks.delivery');

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<WebhooksModuleTypes.Delivery>> {
    return SendingService.replay(requireActor(context), this.schema.parse(input).id);
  }
}
