import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { MemberService, type Member } from '../services/member-service.js';
import { TEAM_ROLES } from '@/lib/api/actor';
import { idSchema, rowSchema } from '@/lib/models/model-schemas';

export class ListMembersAction {
  public static readonly schema = z.strictObject({});
  public static readonly output = z.array(
    rowSchema('user.user')
      .pick({ name: true, email: true, avatar: true })
      .extend({ userId: idSchema, role: z.enum(TEAM_ROLES), joinedAt: z.iso.datetime() }),
  );

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Member[]>> {
    this.schema.parse(input);
    return MemberService.list(requireActor(context));
  }
}
