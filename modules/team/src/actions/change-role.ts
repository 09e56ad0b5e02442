import { z } from 'zod';
import { TEAM_ROLES } from '@/lib/api/actor';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { MemberService } from '../services/member-service.js';

export class ChangeRoleAction {
  public static readonly schema = z.strictObject({ userId: idSchema, role: z.enum(TEAM_ROLES) });
  public static readonly output = z.null();

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<null>> {
    const { userId, role } = this.schema.parse(input);
    return MemberService.changeRole(requireActor(context), userId, role);
  }
}
