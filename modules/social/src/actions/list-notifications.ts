import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { noticesSchema, windowSchema, type Notices } from '../schemas.js';
import { ActivityService } from '../services/activity-service.js';

export class ListNotificationsAction {
  public static readonly schema = windowSchema;
  public static readonly output = noticesSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Notices>> {
    return ActivityService.list(requireActor(context), this.schema.parse(input));
  }
}
