import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { OutboxService, type Outbox } from '../services/outbox-service.js';
import { rowSchema } from '@/lib/models/model-schemas';

export class GetOutboxAction {
  public static readonly schema = z.strictObject({
    to: z.string().max(254).default('').describe('Part of an address.'),
  });
  public static readonly output = z.object({
    sending: z.boolean(),
    messages: z.array(
      rowSchema('email.message').pick({
        id: true,
        to: true,
        subject: true,
        text: true,
        status: true,
        error: true,
        createdAt: true,
      }),
    ),
  });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Outbox>> {
    return OutboxService.read(requireActor(context), this.schema.parse(input).to);
  }
}
