import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { byUsername, profileSchema, type ProfileView } from '../schemas.js';
import { RelationService } from '../services/relation-service.js';

export class RejectFollowerAction {
  public static readonly schema = byUsername;
  public static readonly output = profileSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<ProfileView>> {
    return RelationService.reject(requireActor(context), this.schema.parse(input).username);
  }
}
