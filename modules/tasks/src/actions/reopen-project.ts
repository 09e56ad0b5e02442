import type { TasksModuleTypes } from '@/lib/api';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { rowSchema } from '@/lib/models/model-schemas';
import { reopenSchema } from '../series-schemas.js';
import { SeriesService } from '../services/series-service.js';

export class ReopenProjectAction {
  public static readonly schema = reopenSchema;
  public static readonly output = rowSchema('tasks.project');

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<TasksModuleTypes.Project>> {
    return SeriesService.change(requireActor(context), 'project', { ...this.schema.parse(input), verb: 'reopen' });
  }
}
