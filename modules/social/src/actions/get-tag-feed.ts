import { z } from 'zod';
import type { APIContext, ServiceResponse } from '@/lib/api/context';
import { tagName } from '../domain/text.js';
import { feedSchema, windowSchema, type Feed } from '../schemas.js';
import { FeedService } from '../services/feed-service.js';

export class GetTagFeedAction {
  public static readonly schema = windowSchema.extend({ name: z.string().max(200).transform(tagName) });
  public static readonly output = feedSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Feed>> {
    return FeedService.ofTag(context.locals.actor, this.schema.parse(input));
  }
}
