import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { byId, postSchema, type PostView } from '../schemas.js';
import { ReactionService } from '../services/reaction-service.js';

export class LikeAction {
  public static readonly schema = byId;
  public static readonly output = postSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<PostView>> {
    return ReactionService.give(requireActor(context), 'like', this.schema.parse(input).id);
  }
}
