import type { TasksModuleTypes } from '@/lib/api';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { rowSchema } from '@/lib/models/model-schemas';
import { completeSeriesSchema } from '../series-schemas.js';
import { SeriesService } from '../services/series-service.js';

export class CompleteTaskSeriesAction {
  public static readonly schema = completeSeriesSchema;
  public static readonly output = rowSchema('tasks.task');

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<TasksModuleTypes.Task>> {
    return SeriesService.change(requireActor(context), 'task', {
      ...this.schema.parse(input),
      verb: 'complete-series',
    });
  }
}
