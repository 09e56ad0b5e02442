import type { APIContext, ServiceResponse } from '@/lib/api/context';
import { byId, postSchema, type PostView } from '../schemas.js';
import { FeedService } from '../services/feed-service.js';

export class GetPostAction {
  public static readonly schema = byId;
  public static readonly output = postSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<PostView>> {
    return FeedService.post(context.locals.actor, this.schema.parse(input).id);
  }
}
