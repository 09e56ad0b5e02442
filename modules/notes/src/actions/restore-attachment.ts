import { z } from 'zod';
import type { NotesModuleTypes } from '@/lib/api';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema, rowSchema } from '@/lib/models/model-schemas';
import { TrashService } from '../services/trash-service.js';

export class RestoreAttachmentAction {
  public static readonly schema = z.strictObject({ id: idSchema });
  public static readonly output = rowSchema('notes.attachment');

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<NotesModuleTypes.Attachment>> {
    return TrashService.restore(requireActor(context), 'attachment', this.schema.parse(input).id);
  }
}
