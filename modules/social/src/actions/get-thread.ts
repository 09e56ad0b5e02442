import type { APIContext, ServiceResponse } from '@/lib/api/context';
import { byId, threadSchema, type Thread } from '../schemas.js';
import { FeedService } from '../services/feed-service.js';

export class GetThreadAction {
  public static readonly schema = byId;
  public static readonly output = threadSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Thread>> {
    return FeedService.thread(context.locals.actor, this.schema.parse(input).id);
  }
}
