import type { APIContext, ServiceResponse } from '@/lib/api/context';
import { feedSchema, windowSchema, type Feed } from '../schemas.js';
import { FeedService } from '../services/feed-service.js';

export class GetPublicFeedAction {
  public static readonly schema = windowSchema;
  public static readonly output = feedSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Feed>> {
    return FeedService.public(context.locals.actor, this.schema.parse(input));
  }
}
