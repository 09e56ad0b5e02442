import { z } from 'zod';
import { isLocale, isTimeZone } from '@/lib/i18n/format';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { ProfileService, type OwnAccount } from '../services/profile-service.js';
import { GetAccountAction } from './get-account.js';

export class UpdateAccountAction {
  public static readonly schema = z
    .strictObject({
      name: z.string().trim(),
      avatar: z
        .object({
          id: z.string(),
          name: z.string(),
          size: z.number(),
          type: z
            .string()
            .regex(/^image\/(png|jpeg|gif|webp|avif)$/, 'Must be a PNG, JPEG, GIF, WebP or AVIF picture.'),
        })
        .nullable(),
      locale: z.string().refine(isLocale, 'Must be a language tag, such as en-GB.').nullable(),
      timeZone: z.string().refine(isTimeZone, 'Must be a time zone, such as Europe/Berlin.').nullable(),
    })
    .partial();
  public static readonly output = GetAccountAction.output;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<OwnAccount>> {
    return ProfileService.update(requireActor(context), this.schema.parse(input));
  }
}
