import type { APIContext, ServiceResponse } from '@/lib/api/context';
import { byUsername, feedSchema, windowSchema, type Feed } from '../schemas.js';
import { FeedService } from '../services/feed-service.js';

export class GetProfileFeedAction {
  public static readonly schema = windowSchema.extend(byUsername.shape);
  public static readonly output = feedSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Feed>> {
    return FeedService.ofPerson(context.locals.actor, this.schema.parse(input));
  }
}
