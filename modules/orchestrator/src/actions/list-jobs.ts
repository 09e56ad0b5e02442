import { z } from 'zod';
import { jobQuerySchema } from '@nexus/agent';
import type { JobSummary } from '@/lib/api';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { jobSummarySchema } from '@nexus/agent';
import { JobService } from '../services/job-service.js';

export class ListJobsAction {
  public static readonly schema = jobQuerySchema;
  public static readonly output = z.array(jobSummarySchema);

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<JobSummary[]>> {
    return JobService.list(requireActor(context), this.schema.parse(input));
  }
}
