import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { AccessService, type OwnSession } from '../services/access-service.js';

export class ListSessionsAction {
  public static readonly schema = z.strictObject({});
  public static readonly output = z.array(
    z.object({
      id: z.uuid(),
      browser: z.string().nullable(),
      system: z.string().nullable(),
      address: z.string().nullable(),
      createdAt: z.iso.datetime(),
      current: z.boolean(),
    }),
  ) satisfies z.ZodType<OwnSession[]>;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<OwnSession[]>> {
    this.schema.parse(input);
    return AccessService.sessions(requireActor(context));
  }
}
