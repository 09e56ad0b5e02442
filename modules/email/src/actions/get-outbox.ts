import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { OutboxService, type Outbox } from '../services/outbox-service.js';

export class GetOutboxAction {
  public static readonly schema = z.strictObject({
    to: z.string().max(254).default('').describe('Part of an address.'),
  });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Outbox>> {
    return OutboxService.read(requireActor(context), this.schema.parse(input).to);
  }
}
