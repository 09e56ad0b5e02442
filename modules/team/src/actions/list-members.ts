import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { MemberService, type Member } from '../services/member-service.js';

export class ListMembersAction {
  public static readonly schema = z.strictObject({});

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Member[]>> {
    this.schema.parse(input);
    return MemberService.list(requireActor(context));
  }
}
