import { z } from 'zod';
import type { CrmModuleTypes } from '@/lib/api';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema, rowSchema } from '@/lib/models/model-schemas';
import { WinDealService } from '../services/win-deal-service.js';

/** An action validates and delegates. The role in api.yaml has been checked by the time it runs. */
export class WinDealAction {
  public static readonly schema = z.strictObject({ id: idSchema });
  public static readonly output = rowSchema('crm.deal');

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<CrmModuleTypes.Deal>> {
    const { id } = this.schema.parse(input);
    return WinDealService.win(requireActor(context), id);
  }
}
