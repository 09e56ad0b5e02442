import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { MAX } from '../domain/limits.js';
import { fileSchema, postSchema, visibilitySchema, writingSchema, type PostView } from '../schemas.js';
import { PostingService } from '../services/posting-service.js';

export class CreatePostAction {
  public static readonly schema = writingSchema.extend({
    id: idSchema.optional(),
    visibility: visibilitySchema.optional().describe('Default: that of the post that it answers, else `public`.'),
    inReplyToId: idSchema.nullish(),
    images: z
      .array(z.strictObject({ file: fileSchema, alt: z.string().trim().max(1500).default('') }))
      .max(MAX.images)
      .optional(),
  });
  public static readonly output = postSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<PostView>> {
    return PostingService.create(requireActor(context), this.schema.parse(input));
  }
}
