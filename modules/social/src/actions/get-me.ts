import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { meSchema, type Me } from '../schemas.js';
import { PersonService } from '../services/person-service.js';

export class GetMeAction {
  public static readonly schema = z.strictObject({});
  public static readonly output = meSchema;

  public static async run(_: unknown, context: APIContext): Promise<ServiceResponse<Me>> {
    return PersonService.me(requireActor(context));
  }
}
