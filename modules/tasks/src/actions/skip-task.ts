import type { TasksModuleTypes } from '@/lib/api';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { rowSchema } from '@/lib/models/model-schemas';
import { skipSchema } from '../series-schemas.js';
import { SeriesService } from '../services/series-service.js';

export class SkipTaskAction {
  public static readonly schema = skipSchema;
  public static readonly output = rowSchema('tasks.task');

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<TasksModuleTypes.Task>> {
    return SeriesService.change(requireActor(context), 'task', { ...this.schema.parse(input), verb: 'skip' });
  }
}
