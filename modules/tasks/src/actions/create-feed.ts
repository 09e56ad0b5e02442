import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { rowSchema } from '@/lib/models/model-schemas';
import { CalendarService, type IssuedFeed } from '../services/calendar-service.js';

export class CreateFeedAction {
  public static readonly schema = z.strictObject({ onlyMine: z.boolean().default(false) });
  public static readonly output = rowSchema('tasks.feed').extend({ url: z.string() });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<IssuedFeed>> {
    return CalendarService.issue(requireActor(context), this.schema.parse(input).onlyMine);
  }
}
