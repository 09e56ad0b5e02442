import { z } from 'zod';
import type { APIContext, ServiceResponse } from '@/lib/api/context';
import { hotTagsSchema, type HotTags } from '../schemas.js';
import { SearchService } from '../services/search-service.js';

export class ListHotTagsAction {
  public static readonly schema = z.strictObject({});
  public static readonly output = hotTagsSchema;

  public static async run(_: unknown, context: APIContext): Promise<ServiceResponse<HotTags>> {
    return SearchService.hotTags(context.locals.actor);
  }
}
