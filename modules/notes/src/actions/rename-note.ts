import { z } from 'zod';
import type { NotesModuleTypes } from '@/lib/api';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema, rowSchema } from '@/lib/models/model-schemas';
import { pathSchema } from '../schemas.js';
import { MovingService } from '../services/moving-service.js';

export class RenameNoteAction {
  public static readonly schema = z.strictObject({ id: idSchema, path: pathSchema });
  public static readonly output = rowSchema('notes.note');

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<NotesModuleTypes.Note>> {
    return MovingService.file(requireActor(context), 'note', this.schema.parse(input));
  }
}
