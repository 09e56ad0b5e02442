import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { feedSchema, windowSchema, type Feed } from '../schemas.js';
import { FeedService } from '../services/feed-service.js';

export class GetHomeFeedAction {
  public static readonly schema = windowSchema;
  public static readonly output = feedSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Feed>> {
    return FeedService.home(requireActor(context), this.schema.parse(input));
  }
}
