import { z } from 'zod';
import { jobQuerySchema } from '@nexus/agent';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { AnyJobService, type JobRow } from '../services/any-job-service.js';
import { jobRowSchema } from '../outputs.js';

export class ListJobsAction {
  public static readonly schema = jobQuerySchema.extend({
    deadLetters: z
      .boolean()
      .default(false)
      .describe('Only those that have failed for good, by no mistake of a tenant.'),
  });
  public static readonly output = z.array(jobRowSchema);

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<JobRow[]>> {
    return AnyJobService.list(requireActor(context), this.schema.parse(input));
  }
}
