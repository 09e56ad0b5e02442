import { z } from 'zod';
import type { DeadLetterOutcome } from '@nexus/agent';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { AnyJobService } from '../services/any-job-service.js';

export class ClearDeadLettersAction {
  public static readonly schema = z.strictObject({
    verb: z.enum(['retry', 'discard']),
    type: z.string().max(100).optional(),
  });
  public static readonly output = z.object({ done: z.int(), left: z.int() });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<DeadLetterOutcome>> {
    const { verb, type } = this.schema.parse(input);
    return AnyJobService.clearDeadLetters(requireActor(context), verb, type);
  }
}
