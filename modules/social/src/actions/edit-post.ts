import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { byId, postSchema, writingSchema, type PostView } from '../schemas.js';
import { PostingService } from '../services/posting-service.js';

export class EditPostAction {
  public static readonly schema = writingSchema.partial().extend(byId.shape);
  public static readonly output = postSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<PostView>> {
    return PostingService.edit(requireActor(context), this.schema.parse(input));
  }
}
