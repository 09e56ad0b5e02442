import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { peopleSchema, windowSchema, type People } from '../schemas.js';
import { PersonService } from '../services/person-service.js';

export class ListOwnPeopleAction {
  public static readonly schema = windowSchema.extend({ list: z.enum(['requests', 'blocks', 'mutes']) });
  public static readonly output = peopleSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<People>> {
    const { list, ...window } = this.schema.parse(input);
    return PersonService.own(requireActor(context), list, window);
  }
}
