import { z } from 'zod';
import type { APIContext, ServiceResponse } from '@/lib/api/context';
import { foundSchema, type Found } from '../schemas.js';
import { SearchService } from '../services/search-service.js';

export class SearchAction {
  public static readonly schema = z.strictObject({ q: z.string().trim().max(500) });
  public static readonly output = foundSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Found>> {
    return SearchService.search(context.locals.actor, this.schema.parse(input).q);
  }
}
