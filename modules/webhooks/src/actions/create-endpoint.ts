import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { rowSchema } from '@/lib/models/model-schemas';
import { SendingService, type EndpointWithSecret } from '../services/sending-service.js';

export class CreateEndpointAction {
  public static readonly schema = z.strictObject({
    url: z.string(),
    events: z.array(z.string()).default(['*']).describe('Such as `crm.contact.created`, `crm.contact.*` or `*`.'),
  });
  public static readonly output = rowSchema('webhooks.endpoint').extend({ secret: z.string() });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<EndpointWithSecret>> {
    return SendingService.subscribe(requireActor(context), this.schema.parse(input));
  }
}
