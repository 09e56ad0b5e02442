import type { APIContext, ServiceResponse } from '@/lib/api/context';
import { byUsername, profileSchema, type ProfileView } from '../schemas.js';
import { PersonService } from '../services/person-service.js';

export class GetProfileAction {
  public static readonly schema = byUsername;
  public static readonly output = profileSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<ProfileView>> {
    return PersonService.get(context.locals.actor, this.schema.parse(input).username);
  }
}
