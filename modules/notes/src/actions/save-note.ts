import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { bodySchema, pathSchema } from '../schemas.js';
import { SavingService, type Saved } from '../services/saving-service.js';

export class SaveNoteAction {
  public static readonly schema = z.strictObject({
    id: idSchema,
    base: bodySchema.describe('The text that the edit began from.'),
    body: bodySchema,
    vaultId: idSchema.optional(),
    path: pathSchema
      .optional()
      .describe('With `vaultId`: where to make the note if there is none. A taken name gets a number.'),
  });
  public static readonly output = z.object({ id: idSchema, path: z.string(), version: z.int(), conflicts: z.int() });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Saved>> {
    return SavingService.save(requireActor(context), this.schema.parse(input));
  }
}
