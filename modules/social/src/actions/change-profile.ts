import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { MAX } from '../domain/limits.js';
import { aboutSchema, fileSchema, linksSchema, profileSchema, usernameSchema, type ProfileView } from '../schemas.js';
import { PersonService } from '../services/person-service.js';

export class ChangeProfileAction {
  public static readonly schema = aboutSchema.extend({
    avatar: fileSchema.nullish(),
    header: fileSchema.nullish(),
    links: linksSchema.optional(),
    topFriends: z.array(usernameSchema).max(MAX.topFriends).optional(),
  });
  public static readonly output = profileSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<ProfileView>> {
    return PersonService.change(requireActor(context), this.schema.parse(input));
  }
}
