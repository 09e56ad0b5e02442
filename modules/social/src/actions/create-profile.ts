import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { USERNAME } from '../domain/text.js';
import { aboutSchema, profileSchema, type ProfileView } from '../schemas.js';
import { PersonService } from '../services/person-service.js';

export class CreateProfileAction {
  public static readonly schema = aboutSchema.extend({
    username: z.string().trim().regex(USERNAME, 'Use up to 30 of the letters a to z, digits and _.'),
  });
  public static readonly output = profileSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<ProfileView>> {
    return PersonService.create(requireActor(context), this.schema.parse(input));
  }
}
