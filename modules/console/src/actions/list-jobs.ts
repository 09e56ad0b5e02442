import { jobQuerySchema } from '@nexus/agent';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { AnyJobService, type JobRow } from '../services/any-job-service.js';

export class ListJobsAction {
  public static readonly schema = jobQuerySchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<JobRow[]>> {
    return AnyJobService.list(requireActor(context), this.schema.parse(input));
  }
}
