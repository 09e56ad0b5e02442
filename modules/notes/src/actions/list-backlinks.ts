import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import type { Backlink } from '../domain/mentions.js';
import { excerptSchema } from '../schemas.js';
import { LinkService } from '../services/link-service.js';

export class ListBacklinksAction {
  public static readonly schema = z.strictObject({ id: idSchema });
  public static readonly output = z.array(
    z.object({ id: idSchema, path: z.string(), contexts: z.array(excerptSchema) }),
  );

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Backlink[]>> {
    return LinkService.backlinks(requireActor(context), this.schema.parse(input).id);
  }
}
