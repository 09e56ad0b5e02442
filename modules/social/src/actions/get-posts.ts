import { z } from 'zod';
import type { APIContext, ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { postSchema, type PostView } from '../schemas.js';
import { FeedService } from '../services/feed-service.js';

export class GetPostsAction {
  public static readonly schema = z.strictObject({ ids: z.array(idSchema).max(100) });
  public static readonly output = z.array(postSchema);

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<PostView[]>> {
    return FeedService.posts(context.locals.actor, this.schema.parse(input).ids);
  }
}
