import type { APIContext, ServiceResponse } from '@/lib/api/context';
import { byUsername, peopleSchema, windowSchema, type People } from '../schemas.js';
import { PersonService } from '../services/person-service.js';

export class ListFollowingAction {
  public static readonly schema = windowSchema.extend(byUsername.shape);
  public static readonly output = peopleSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<People>> {
    return PersonService.follows(context.locals.actor, 'following', this.schema.parse(input));
  }
}
