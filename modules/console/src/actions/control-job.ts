import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { AnyJobService } from '../services/any-job-service.js';

export class ControlJobAction {
  public static readonly schema = z.strictObject({ id: idSchema, verb: z.enum(['cancel', 'retry', 'discard']) });
  public static readonly output = z.null();

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<null>> {
    const { id, verb } = this.schema.parse(input);
    return AnyJobService.control(requireActor(context), id, verb);
  }
}
