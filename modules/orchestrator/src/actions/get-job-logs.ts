import { z } from 'zod';
import type { JobLogLine } from '@nexus/agent';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { logLineSchema } from '@nexus/agent';
import { JobService } from '../services/job-service.js';

export class GetJobLogsAction {
  public static readonly schema = z.strictObject({ id: idSchema });
  public static readonly output = z.array(logLineSchema);

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<JobLogLine[]>> {
    return JobService.logs(requireActor(context), this.schema.parse(input).id);
  }
}
