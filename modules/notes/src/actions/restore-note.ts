import { z } from 'zod';
import type { NotesModuleTypes } from '@/lib/api';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema, rowSchema } from '@/lib/models/model-schemas';
import { TrashService } from '../services/trash-service.js';

export class RestoreNoteAction {
  public static readonly schema = z.strictObject({ id: idSchema });
  public static readonly output = rowSchema('notes.note');

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<NotesModuleTypes.Note>> {
    return TrashService.restore(requireActor(context), 'note', this.schema.parse(input).id);
  }
}
