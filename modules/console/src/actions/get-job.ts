import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { AnyJobService, type JobDetails } from '../services/any-job-service.js';
import { jobDetailsSchema } from '../outputs.js';

export class GetJobAction {
  public static readonly schema = z.strictObject({ id: idSchema });
  public static readonly output = jobDetailsSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<JobDetails>> {
    return AnyJobService.get(requireActor(context), this.schema.parse(input).id);
  }
}
