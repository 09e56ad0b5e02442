import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { byId, postSchema, type PostView } from '../schemas.js';
import { ReactionService } from '../services/reaction-service.js';

export class UnlikeAction {
  public static readonly schema = byId;
  public static readonly output = postSchema.nullable();

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<PostView | null>> {
    return ReactionService.take(requireActor(context), 'like', this.schema.parse(input).id);
  }
}
