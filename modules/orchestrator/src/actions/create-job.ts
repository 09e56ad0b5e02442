import { z } from 'zod';
import { jobOptionsSchema } from '@nexus/agent';
import type { Job } from '@/lib/api';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { jobSchema } from '@nexus/agent';
import { JobService } from '../services/job-service.js';

export class CreateJobAction {
  public static readonly schema = z.strictObject({
    type: z.string().max(100),
    payload: z.unknown().optional(),
    ...jobOptionsSchema.shape,
  });
  public static readonly output = jobSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Job>> {
    const { type, payload, ...options } = this.schema.parse(input);
    return JobService.create(requireActor(context), type, payload, options);
  }
}
