import { z } from 'zod';
import type { NotesModuleTypes } from '@/lib/api';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema, rowSchema } from '@/lib/models/model-schemas';
import { pathSchema } from '../schemas.js';
import { MovingService } from '../services/moving-service.js';

export class RenameAttachmentAction {
  public static readonly schema = z.strictObject({ id: idSchema, path: pathSchema });
  public static readonly output = rowSchema('notes.attachment');

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<NotesModuleTypes.Attachment>> {
    return MovingService.file(requireActor(context), 'attachment', this.schema.parse(input));
  }
}
