import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema, rowSchema } from '@/lib/models/model-schemas';
import { SendingService, type EndpointWithSecret } from '../services/sending-service.js';

export class RotateSecretAction {
  public static readonly schema = z.strictObject({ id: idSchema });
  public static readonly output = rowSchema('webhooks.endpoint').extend({ secret: z.string() });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<EndpointWithSecret>> {
    return SendingService.rotate(requireActor(context), this.schema.parse(input).id);
  }
}
