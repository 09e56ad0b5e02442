import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { byId } from '../schemas.js';
import { PostingService } from '../services/posting-service.js';

export class DeletePostAction {
  public static readonly schema = byId;
  public static readonly output = byId;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<{ id: string }>> {
    return PostingService.delete(requireActor(context), this.schema.parse(input).id);
  }
}
