import { z } from 'zod';
import type { Job } from '@/lib/api';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { jobSchema } from '@nexus/agent';
import { JobService } from '../services/job-service.js';

export class CancelJobAction {
  public static readonly schema = z.strictObject({ id: idSchema });
  public static readonly output = jobSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Job>> {
    return JobService.cancel(requireActor(context), this.schema.parse(input).id);
  }
}
