import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { isTimeZone } from '@/lib/i18n/format';
import { ZoneService } from '../services/zone-service.js';

export class SetHomeZoneAction {
  public static readonly schema = z.strictObject({
    timeZone: z.string().max(64).refine(isTimeZone, 'Must be a time zone, such as Europe/Berlin.'),
  });
  public static readonly output = z.null();

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<null>> {
    return ZoneService.set(requireActor(context), this.schema.parse(input).timeZone);
  }
}
