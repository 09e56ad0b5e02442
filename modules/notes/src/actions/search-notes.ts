import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import type { Hit } from '../domain/search.js';
import { excerptSchema } from '../schemas.js';
import { SearchService } from '../services/search-service.js';

export class SearchNotesAction {
  public static readonly schema = z.strictObject({
    vaultId: idSchema.optional().describe('Default: every vault.'),
    q: z.string().max(500),
    take: z.int().min(1).max(100).default(20),
  });
  public static readonly output = z.array(
    z.object({
      id: idSchema,
      vaultId: idSchema,
      path: z.string(),
      title: z.string(),
      snippet: z.string(),
      marks: excerptSchema.shape.marks,
    }),
  );

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Hit[]>> {
    return SearchService.search(requireActor(context), this.schema.parse(input));
  }
}
