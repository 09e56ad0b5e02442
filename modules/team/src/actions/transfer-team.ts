import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { MemberService } from '../services/member-service.js';

export class TransferTeamAction {
  public static readonly schema = z.strictObject({ userId: idSchema });
  public static readonly output = z.null();

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<null>> {
    return MemberService.transfer(requireActor(context), this.schema.parse(input).userId);
  }
}
