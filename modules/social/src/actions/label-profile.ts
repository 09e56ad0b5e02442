import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { byUsername, labelSchema, postSchema, type Label } from '../schemas.js';
import { LabelService } from '../services/label-service.js';

export class LabelProfileAction {
  public static readonly schema = byUsername.extend({ name: labelSchema });
  public static readonly output = postSchema.shape.labels;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Label[]>> {
    return LabelService.add(requireActor(context), this.schema.parse(input));
  }
}
